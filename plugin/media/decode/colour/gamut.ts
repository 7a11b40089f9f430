// Display P3, and which pictures need it.
import sharp, { type Sharp } from "sharp";
import { digestOf } from "../../../files/digest.ts";
import { tiffOf } from "../formats/tiff.ts";

/** The most vivid colours that a profile can describe: red, green, blue, cyan, magenta and yellow. */
const CORNERS = Buffer.from("ff0000 00ff00 0000ff 00ffff ff00ff ffff00".replaceAll(" ", ""), "hex");
const CORNERS_SIZE = { width: 6, height: 1 };

/** Of 255. The many versions of sRGB differ by less, and Display P3's own red loses 51. */
const MOST_LOSS = 12;

function cornersAsRaw(data: Buffer): Sharp {
  return sharp(data, { raw: { ...CORNERS_SIZE, channels: 3 } });
}

let p3: Promise<Buffer> | undefined;

/** sharp's own, which has 480 bytes. */
export function displayP3Profile(): Promise<Buffer> {
  const extract = async (): Promise<Buffer> => {
    const { icc } = await sharp(await cornersAsRaw(CORNERS).withIccProfile("p3").png().toBuffer()).metadata();
    if (!icc) throw new Error("sharp wrote no Display P3 profile");
    return icc;
  };
  return (p3 ??= extract());
}

async function losesColoursInSrgb(profile: Buffer): Promise<boolean> {
  const tiff = tiffOf({ ...CORNERS_SIZE, data: CORNERS }, profile);
  const direct = await sharp(tiff, { ignoreIcc: true }).withIccProfile("p3").raw().toBuffer();
  const inSrgb = await sharp(tiff).raw().toBuffer();
  const throughSrgb = await cornersAsRaw(inSrgb).withIccProfile("p3").raw().toBuffer();
  return direct.some((value, index) => Math.abs(value - throughSrgb.readUInt8(index)) > MOST_LOSS);
}

/** An archive has few different profiles. */
const known = new Map<string, Promise<boolean>>();

/** Trying it out works for every kind of RGB profile, whatever its name. */
export function isWiderThanSrgb(profile: Buffer): Promise<boolean> {
  const key = digestOf(profile);
  const answer = known.get(key) ?? losesColoursInSrgb(profile);
  known.set(key, answer);
  return answer;
}

/** One colour of Display P3, in sRGB. */
export async function p3ToSrgb(colour: Buffer): Promise<Buffer> {
  return sharp(tiffOf({ width: 1, height: 1, data: colour }, await displayP3Profile()))
    .raw()
    .toBuffer();
}
