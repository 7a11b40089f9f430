/** What firmware and apps write into fields that are meant for the photographer's words. */
const FILLER_TEXT = [
  /^[\s?_.-]*$/,
  /^[A-Z\d .-]*DIGITAL (STILL )?CAMERA$/,
  /^(SAMSUNG( CSC| CAMERA PICTURES)?|Exif[_ ]JPEG(_\w+)?|LEAD Technologies.*|default|DCIM\W?\d{3}[A-Z_]{5}.*)$/,
  /^(unknown|none|n\/a|binary comment|created with (the )?gimp( on a mac)?)$/i,
  /^Copyright,? ?\d{4}$/i,
  /^\(Binary data \d+ bytes/,
  /^<[^<>]*(Digimax|Kenox|Samsung|VLUU)[^<>]*>$/i,
  /^(Processed with (VSCO|MOLDIV|Snapseed|Rookie)|Autosave-File vom d-lab|File written by Adobe Photoshop|Maker:S,Date:)/,
  /^(My beautiful picture|(Digital|Scanned|JPEG) (image|file)|Digital StillCamera|(Back|Front) Camera|Picasa)$/i,
  /^(MediaTek Camera Application|ACD Systems Digital Imaging|SAMSUNG TECHWIN.*|(VLUU|Digimax) .*\/ ?Samsung .*|_cuva)$/,
];

/** Huawei's phones write the shooting mode. */
const HUAWEI_MODES =
  /^(dav|raw|sdr|cof|mde|dig|edf|fbt|hdr|hdrpl|nor|rbt|rpt|ptr|btr|bty|rhdr|bst|smart|oznor\w{0,4})$/;

const CAMERA_WORDS = new Set(
  (
    "digital still camera dsc csc dcf picture pictures image photo agfa benq canon casio epson fuji fujifilm hp jvc " +
    "kodak konica kyocera leica minolta nikon olympus panasonic pentax polaroid ricoh samsung sanyo sharp sony toshiba vivitar"
  ).split(" "),
);

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Such as `Minolta DSC` or `DCF 1.0`: it says "digital camera", and beyond that only which one. */
function onlyNamesTheCamera(text: string, camera: string): boolean {
  if (!/\b(digital (still )?camera|dsc|dcf)\b/i.test(text)) return false;
  const ownWords = wordsOf(camera);
  return wordsOf(text).every((word) => CAMERA_WORDS.has(word) || ownWords.includes(word) || /^v?\d$/.test(word));
}

/** Whether a device or a program wrote this text, and not a person. */
export function isFiller(text: string, { Make = "", Model = "" }: { Make?: string; Model?: string }): boolean {
  return (
    FILLER_TEXT.some((pattern) => pattern.test(text)) ||
    [Make, Model, `${Make} ${Model}`, `(C) by ${Model} User`].includes(text) ||
    onlyNamesTheCamera(text, `${Make} ${Model}`) ||
    (/^(huawei|honor)/i.test(Make) && HUAWEI_MODES.test(text))
  );
}
