// Writes small ICC profiles (version 2 of ICC.1), for pictures that state their colours in some other way.

export type Triple = [number, number, number];

/** Red, green and blue as XYZ, adapted to D50. */
export type Primaries = [Triple, Triple, Triple];

const D50: Triple = [0.9642, 1, 0.8249];
const CURVE_POINTS = 1024;
const TABLE_POINTS = 33;

function xyzTag(values: number[]): Buffer {
  const tag = Buffer.alloc(8 + 4 * values.length);
  tag.write("XYZ ");
  for (const [index, value] of values.entries()) tag.writeInt32BE(Math.round(value * 65536), 8 + 4 * index);
  return tag;
}

/** From 0 to 1, as 16 bits each. */
function samplesOf(values: number[]): Buffer {
  const samples = Buffer.alloc(2 * values.length);
  for (const [index, value] of values.entries()) {
    samples.writeUInt16BE(Math.round(65535 * Math.max(0, Math.min(1, value))), 2 * index);
  }
  return samples;
}

function profileOf(kind: "mntrRGB XYZ " | "scnrRGB Lab ", named: Record<string, Buffer>): Buffer {
  const white = xyzTag(D50);
  const tags = Object.entries({ wtpt: white, ...named });
  const head = Buffer.alloc(132 + 12 * tags.length);
  head.write(`\x02\x10\0\0${kind}`, 8, "latin1");
  head.write("acsp", 36);
  white.copy(head, 68, 8);
  head.writeUInt32BE(tags.length, 128);
  let length = head.length;
  for (const [index, [name, data]] of tags.entries()) {
    const entry = 132 + 12 * index;
    head.write(name, entry);
    head.writeUInt32BE(length, entry + 4);
    head.writeUInt32BE(data.length, entry + 8);
    length += data.length;
  }
  head.writeUInt32BE(length, 0);
  return Buffer.concat([head, ...tags.map(([, data]) => data)]);
}

function curveTag(toLight: number | ((signal: number) => number)): Buffer {
  const head = Buffer.from("curv\0\0\0\0\0\0\0\x01", "latin1");
  // One point stands for a gamma, in 256ths.
  if (typeof toLight === "number") return Buffer.concat([head, samplesOf([(256 * toLight) / 65535, 0])]);
  head.writeUInt32BE(CURVE_POINTS, 8);
  const points = Array.from({ length: CURVE_POINTS }, (_, index) => toLight(index / (CURVE_POINTS - 1)));
  return Buffer.concat([head, samplesOf(points)]);
}

/** `toLight` is a gamma, or a curve for each channel. */
export function matrixProfile([red, green, blue]: Primaries, toLight: number | ((signal: number) => number)): Buffer {
  const curve = curveTag(toLight);
  const primaries = { rXYZ: xyzTag(red), gXYZ: xyzTag(green), bXYZ: xyzTag(blue) };
  return profileOf("mntrRGB XYZ ", { ...primaries, rTRC: curve, gTRC: curve, bTRC: curve });
}

/** CIELAB, scaled to 0 to 1 as a `lut16Type` holds it. */
function labOf([red, green, blue]: Triple, [ofRed, ofGreen, ofBlue]: Primaries): Triple {
  const along = (axis: 0 | 1 | 2): number => {
    const share = (red * ofRed[axis] + green * ofGreen[axis] + blue * ofBlue[axis]) / D50[axis];
    return share > (6 / 29) ** 3 ? Math.cbrt(share) : (841 / 108) * share + 4 / 29;
  };
  const lightness = 116 * along(1) - 16;
  const a = 500 * (along(0) - along(1));
  const b = 200 * (along(1) - along(2));
  return [(652.8 * lightness) / 65535, (256 * (a + 128)) / 65535, (256 * (b + 128)) / 65535];
}

/** For colours in which each channel's light depends on the other two. */
export function tableProfile(primaries: Primaries, toLight: (signal: Triple) => Triple): Buffer {
  const steps = Array.from({ length: TABLE_POINTS }, (_, index) => index / (TABLE_POINTS - 1));
  const table = steps.flatMap((red) =>
    steps.flatMap((green) => steps.flatMap((blue) => labOf(toLight([red, green, blue]), primaries))),
  );
  // Three channels in and out, a matrix that changes nothing, and straight lines of two points before and after.
  const head = Buffer.alloc(52);
  head.write("mft2");
  head.set([3, 3, TABLE_POINTS], 8);
  for (const diagonal of [12, 28, 44]) head.writeUInt32BE(65536, diagonal);
  head.set([0, 2, 0, 2], 48);
  const lines = samplesOf([0, 1, 0, 1, 0, 1]);
  return profileOf("scnrRGB Lab ", { A2B0: Buffer.concat([head, lines, samplesOf(table), lines]) });
}
