// HEIC and AVIF. sharp reads the header of both, the pixels of only AVIF, and the `nclx` colours of neither.
import { endianness } from "node:os";
import sharp, { type Metadata as Header } from "sharp";
import { truncatedFile } from "../../unreadable.ts";
import { needsProfile, profileOfNclx } from "../colour/nclx.ts";
import { free } from "../free.ts";
import { decodeHeic } from "./heic.ts";
import { readHeif } from "./heif-boxes.ts";
import type { Source } from "../decodable.ts";
import { tiffOf } from "./tiff.ts";

/** As an upright, opaque TIFF with `profile` in it. */
async function decodeAvif(path: string, header: Header, profile?: Buffer): Promise<Buffer> {
  const isDeep = header.space === "rgb16";
  const { data, info } = await sharp(path, {
    failOn: "error",
    limitInputPixels: false,
    autoOrient: true,
    ignoreIcc: true,
  })
    .flatten({ background: "white" })
    .toColourspace(header.space)
    .raw({ depth: isDeep ? "ushort" : "uchar" })
    .toBuffer({ resolveWithObject: true });
  if (isDeep && endianness() === "BE") data.swap16();
  return tiffOf({ data, width: info.width, height: info.height }, profile, isDeep ? 16 : 8);
}

/** Nothing for an AVIF that sharp shows rightly by itself. */
export function openHeif(path: string, stated: Header): Source | undefined {
  const isHeic = stated.compression === "hevc";
  const { isCutShort, nclx: found } = readHeif(path);
  // The HEIC decoder paints what is missing green, and says nothing.
  if (isHeic && isCutShort) throw truncatedFile();
  const isRgb = stated.space === "srgb" || stated.space === "rgb16";
  const nclx = found && isRgb && needsProfile(found, stated.icc !== undefined) ? found : undefined;
  if (!isHeic && !nclx) return undefined;

  const icc = nclx ? profileOfNclx(nclx) : stated.icc;
  // The HEIC decoder gives 8 bits, whatever the file has.
  const header = { ...stated, icc, space: isHeic && isRgb ? "srgb" : stated.space } as const;
  return {
    ...header.autoOrient,
    header,
    nclx,
    decode: async (work) => {
      const tiff = await (isHeic ? decodeHeic(path, icc) : decodeAvif(path, header, icc));
      const reading = { failOn: "error", limitInputPixels: false, autoOrient: true, unlimited: true } as const;
      const result = await work((options) => sharp(tiff, { ...reading, ...options }));
      free(tiff);
      return result;
    },
  };
}
