// Tells a JPEG whose pixels run out from one with a harmless fault, such as stray bytes. libjpeg only warns of both,
// reports only its first warning, and paints what is missing grey.
import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import sharp, { type Metadata as Header } from "sharp";
import { isSystemError } from "../../../diagnostics/system-error.ts";
import { truncatedFile } from "../../unreadable.ts";
import { END_OF_IMAGE, FIRST_RESTART, segmentsOf } from "./jpeg-segments.ts";

const END_MARKER = Buffer.of(0xff, END_OF_IMAGE);
const BLOCK_PIXELS = 8;
const MOST_HEADER_BYTES = 2 ** 20;

/** Some cameras leave out the last block or two. Only a gap of this many blocks counts as damage. */
const LEAST_MISSING_BLOCKS = 16;

/** Valid pixel data, also after whichever restart marker is due. A whole picture has no use for it. */
function filler(): Buffer[] {
  const zeros = Buffer.alloc(16_384);
  return [zeros, ...Array.from({ length: 8 }, (_, index) => [Buffer.of(0xff, FIRST_RESTART + index), zeros]).flat()];
}

/** One pixel of each block, as stored. */
function sampleOf(parts: Buffer[], { width, height, isProgressive }: Header): Promise<Buffer> {
  const picture = sharp(Buffer.concat([...parts, END_MARKER]), {
    failOn: "error",
    limitInputPixels: false,
    ignoreIcc: true,
  });
  // This keeps sharp from decoding at a smaller size, which would skip a progressive file's later passes.
  if (isProgressive) picture.extract({ left: 0, top: 0, width, height });
  return picture
    .resize(Math.ceil(width / BLOCK_PIXELS), Math.ceil(height / BLOCK_PIXELS), { fit: "fill", kernel: "nearest" })
    .raw()
    .toBuffer();
}

function endsInOneColour(sample: Buffer, { width }: Header): boolean {
  const last = sample.subarray(-3 * Math.min(LEAST_MISSING_BLOCKS, Math.ceil(width / BLOCK_PIXELS)));
  return last.subarray(3).equals(last.subarray(0, -3));
}

/** The file's picture, with an end marker, which some phones leave out. It throws if pixels are missing. */
async function wholePicture(file: Buffer, header: Header): Promise<Buffer> {
  const end = [...segmentsOf(file)].find(({ marker }) => marker === END_OF_IMAGE);
  const body = file.subarray(0, end?.start);
  const sample = await sampleOf([body], header).catch((error: unknown) => {
    // A file that is cut inside one of its tables cannot be decoded at all.
    throw end ? error : truncatedFile();
  });
  const isInDoubt = !end || header.isProgressive || endsInOneColour(sample, header);
  // The picture may really end in grey. More data changes it only if some was missing.
  if (isInDoubt && !sample.equals(await sampleOf([body, ...filler()], header))) throw truncatedFile();
  return end ? file : Buffer.concat([file, END_MARKER]);
}

/** For a file whose header cannot be read. libvips says why, but a picture on another thread can wipe that out. */
export async function isCutJpeg(path: string): Promise<boolean> {
  const file = await buffer(createReadStream(path, { end: MOST_HEADER_BYTES }));
  const isJpeg = file[0] === 0xff && file[1] === 0xd8;
  return (
    isJpeg && file.length < MOST_HEADER_BYTES && ![...segmentsOf(file)].some(({ marker }) => marker === END_OF_IMAGE)
  );
}

/** Runs `work` so that any warning stops it. Only then is the file examined, and decoded again if it is whole. */
export async function decodeJpeg<Result>(
  input: string | Buffer,
  header: Header,
  work: (input: string | Buffer, failOn: "warning" | "error") => Promise<Result>,
): Promise<Result> {
  try {
    return await work(input, "warning");
  } catch (error) {
    if (isSystemError(error)) throw error;
    return work(await wholePicture(typeof input === "string" ? await readFile(input) : input, header), "error");
  }
}
