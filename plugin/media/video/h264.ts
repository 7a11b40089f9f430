// An H.264 stream can tell players to show only a part of its frames. ffprobe gives the size of that part, and no more.

/** Frames are coded in blocks of this many pixels each way, so up to 15 at the right and the bottom are padding. */
const BLOCK_PIXELS = 16;
const HIGH_PROFILE = 100;
const SEQUENCE_PARAMETERS = 7;

/** Reads the fields of ITU-T H.264, section 7.2. Past the end, it throws a RangeError. */
class Bits {
  readonly #data: Buffer;
  #at = 0;

  constructor(data: Buffer) {
    this.#data = data;
  }

  fixed(count: number): number {
    let value = 0;
    for (const end = this.#at + count; this.#at < end; this.#at++) {
      value = 2 * value + ((this.#data.readUInt8(this.#at >> 3) >> (7 - (this.#at % 8))) & 1);
    }
    return value;
  }

  unsigned(): number {
    let zeros = 0;
    while (this.fixed(1) === 0) zeros++;
    return 2 ** zeros - 1 + this.fixed(zeros);
  }

  signed(): number {
    const code = this.unsigned();
    return code % 2 === 1 ? (code + 1) / 2 : -code / 2;
  }

  skipNumbers(count: number): void {
    for (let left = count; left > 0; left--) this.unsigned();
  }
}

function skipScalingLists(bits: Bits): void {
  for (const length of [16, 16, 16, 16, 16, 16, 64, 64]) {
    if (bits.fixed(1) === 0) continue;
    for (let index = 0, scale = 8; index < length && scale !== 0; index++) scale = (scale + bits.signed() + 256) % 256;
  }
}

/** The pixels that are hidden at the left, right, top and bottom of 4:2:0 frames, by section 7.3.2.1.1. */
function hiddenEdgesOf(bits: Bits): number[] {
  const profile = bits.fixed(8);
  // Its constraints and level, and its id.
  bits.fixed(16);
  bits.skipNumbers(1);
  if (profile >= HIGH_PROFILE) {
    // The chroma format, two bit depths and a flag.
    bits.skipNumbers(3);
    bits.fixed(1);
    if (bits.fixed(1) === 1) skipScalingLists(bits);
  }
  // How frames are numbered and ordered.
  bits.skipNumbers(1);
  const orderType = bits.unsigned();
  if (orderType === 0) bits.skipNumbers(1);
  if (orderType === 1) {
    bits.fixed(1);
    bits.skipNumbers(2);
    bits.skipNumbers(bits.unsigned());
  }
  // The number of reference frames, a flag, and the coded width and height.
  bits.skipNumbers(1);
  bits.fixed(1);
  bits.skipNumbers(2);
  const hasFields = bits.fixed(1) === 0;
  bits.fixed(hasFields ? 2 : 1);
  const isCropped = bits.fixed(1) === 1;
  const rows = hasFields ? 4 : 2;
  return [2, 2, rows, rows].map((unit) => (isCropped ? unit * bits.unsigned() : 0));
}

/** MP4 keeps them after a header of eight bytes, and a transport stream after a start code. */
function sequenceParametersIn(extradata: Buffer): Buffer | undefined {
  const text = extradata.toString("latin1");
  const units = extradata[0] === 1 ? [text.slice(8)] : text.split("\0\0\x01");
  const unit = units.find((each) => each.charCodeAt(0) % 32 === SEQUENCE_PARAMETERS);
  // A 3 after two zeros is only there to prevent a false start code.
  return unit === undefined ? undefined : Buffer.from(unit.slice(1).replaceAll("\0\0\x03", "\0\0"), "latin1");
}

/** Whether the frames hold more than is shown, apart from padding. In doubt, they do. `dump` is ffprobe's `extradata`. */
export function hidesPixels(dump = ""): boolean {
  const digits = [...dump.matchAll(/^[\da-f]{8}: (.{1,40})/gm)].map(([, line = ""]) => line.replaceAll(" ", ""));
  const parameters = sequenceParametersIn(Buffer.from(digits.join(""), "hex"));
  if (!parameters) return true;
  try {
    const [left = 0, right = 0, top = 0, bottom = 0] = hiddenEdgesOf(new Bits(parameters));
    return left > 0 || top > 0 || right >= BLOCK_PIXELS || bottom >= BLOCK_PIXELS;
  } catch (error) {
    if (error instanceof RangeError) return true;
    throw error;
  }
}
