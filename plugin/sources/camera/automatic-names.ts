/** How phones, messengers and screenshot tools start a file's name. */
const PREFIX =
  "img|image|vid|pxl|mvimg|pano|burst|wp|win|dji|photo|signal|threema|viber[ _]image|whatsapp (?:image|bild)|" +
  "screen ?shot|bildschirmfoto|capture d['’]écran|captura de pantalla|スクリーンショット";

const DATE = String.raw`(?<year>(?:19|20)\d\d)(?<dash>[-_.]?)(?<month>\d\d)\k<dash>(?<day>\d\d)`;
const TIME = String.raw`(?:[-_ T]| (?:at|um|à|a las?) )?(?<hour>\d\d|\d(?=\.))[-_.]?(?<minute>\d\d)[-_.]?(?<second>\d\d)(?:\d{3})?(?!\d)(?:\s(?<half>[ap]m))?`;
const DATED_NAME = new RegExp(`^(?<prefix>(?:${PREFIX})(?: from)?[-_ ]?)?${DATE}(?:${TIME}|(?!\\d))`, "i");

/** A few letters and a counter (`IMG_4001`, `DSCN0010`, `_MG_1234`, `P1010001`), only digits, or a UUID. */
const NUMBERED_NAME =
  /^(?:(?:\d{3}|_)?[A-Z]{1,5}[-_]?E?|\d{3}_|(?:img|dsc[fn]?|image)[-_]?)?\d{4}[\d_~() -]*(?:[-_.][A-Z]{2,8})?$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
/** A picture saved from Facebook, Messenger, Instagram or Snapchat, or named by a hash. */
const SAVED_NAME =
  /^(?:(?:FB_IMG|received|Snapchat)[-_]\d{6,}|\d{4,}(?:_\d{4,}){1,2}_[no]|[\da-f._-]{24,})(?: ?\(\d+\))?$/i;

/**
 * The time in a name that a phone or a messenger made, as ExifTool writes one: `2019:07:12 10:15:00`, or only the date.
 * `stem` has no extension.
 */
export function timeInName(stem: string): string | undefined {
  const { prefix, year, dash, month, day, hour, minute, second, half } = DATED_NAME.exec(stem)?.groups ?? {};
  if (!year) return undefined;
  const isoDate = `${year}-${month}-${day}`;
  if (new Date(isoDate).toJSON()?.slice(0, 10) !== isoDate) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const hasTime = hours < 24 && Number(minute) < 60 && Number(second) < 60;
  // With no prefix and no dashes, it could be a lab's running number, unless a separate time follows.
  if (!prefix && !dash && !(hasTime && /^\d{8}\D/.test(stem))) return undefined;
  const date = `${year}:${month}:${day}`;
  // Google's Pixel phones name their files in UTC.
  const zone = /^pxl/i.test(stem) ? "+00:00" : "";
  return hasTime ? `${date} ${String(hours).padStart(2, "0")}:${minute}:${second}${zone}` : date;
}

/** Whether a camera or a program chose this name, so that it says nothing about the picture. */
export function isAutomaticName(stem: string): boolean {
  const dated = DATED_NAME.exec(stem);
  return (
    [NUMBERED_NAME, UUID, SAVED_NAME].some((pattern) => pattern.test(stem)) ||
    dated?.groups?.prefix !== undefined ||
    dated?.[0] === stem
  );
}
