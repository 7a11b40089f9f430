import fc from "fast-check";
import sharp from "sharp";

// Invented flatbed scans, drawn as SVG, of which the place of every print is known.

export interface Print {
  x: number;
  y: number;
  width: number;
  height: number;
  degrees: number;
}

export const GLASS = { width: 1160, height: 1600 };
const LIDS = [
  [250, 250, 250],
  [236, 238, 242],
  [205, 205, 200],
  [128, 128, 128],
  [22, 22, 24],
  [40, 90, 170],
];
const LAYOUTS = [
  [1, 2],
  [2, 2],
  [1, 3],
  [2, 3],
  [1, 1],
];

export async function drawScan(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 2000 });
  const between = (low: number, high: number) => low + ((high - low) * numbers.pop()!) / 9999;
  const colour = (low: number, high: number) => `rgb(${[0, 1, 2].map(() => Math.round(between(low, high)))})`;
  const lid = LIDS[seed % LIDS.length];
  const [columns, rows] = LAYOUTS[seed % LAYOUTS.length];
  const cell = { width: GLASS.width / columns, height: GLASS.height / rows };
  const prints: Print[] = [];
  const shapes: string[] = [];
  for (let index = 0; index < columns * rows; index++) {
    const degrees = between(-1, 1) * [1, 5, 12][seed % 3];
    const radians = (Math.abs(degrees) * Math.PI) / 180;
    const wanted = { width: cell.width * between(0.6, 0.95), height: cell.height * between(0.6, 0.95) };
    const across = wanted.width * Math.cos(radians) + wanted.height * Math.sin(radians);
    const down = wanted.width * Math.sin(radians) + wanted.height * Math.cos(radians);
    const scale = Math.min(1, (cell.width - 24) / across, (cell.height - 24) / down);
    const width = wanted.width * scale;
    const height = wanted.height * scale;
    const x = ((index % columns) + 0.5) * cell.width + between(-0.5, 0.5) * (cell.width - 24 - across * scale);
    const y =
      (Math.floor(index / columns) + 0.5) * cell.height + between(-0.5, 0.5) * (cell.height - 24 - down * scale);
    prints.push({ x, y, width, height, degrees });
    const border = [0, 18, 34][Math.floor(between(0, 2.99))];
    const paper = between(0, 1) < 0.5 ? "#f8f7f3" : "#eee4cc";
    const things = Array.from(
      { length: 8 },
      () =>
        `<circle cx="${between(0, 100)}%" cy="${between(45, 100)}%" r="${between(4, 20)}%" fill="${colour(10, 240)}"/>`,
    );
    // A pale sky above, and a shadow on two sides where the paper lifts off the glass.
    shapes.push(`<g transform="translate(${x} ${y}) rotate(${degrees}) translate(${-width / 2} ${-height / 2})">
      <rect x="1" y="2" width="${width + 1}" height="${height + 1}" opacity="${between(0.05, 0.3)}" filter="url(#soft)"/>
      <rect width="${width}" height="${height}" fill="${paper}"/>
      <svg x="${border}" y="${border}" width="${width - 2 * border}" height="${height - 2 * border}">
        <rect width="100%" height="100%" fill="${colour(190, 250)}"/>
        <rect y="40%" width="100%" height="60%" fill="${colour(15, 150)}"/>${things.join("")}</svg></g>`);
  }
  const dust = Array.from(
    { length: 25 },
    () =>
      `<circle cx="${between(0, 100)}%" cy="${between(0, 100)}%" r="${between(0.5, 2.5)}" fill="${colour(60, 200)}"/>`,
  );
  const rim =
    seed % 4 === 1 ? '<rect width="100%" height="7" fill="#333"/><rect width="6" height="100%" fill="#333"/>' : "";
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${GLASS.width}" height="${GLASS.height}">
    <filter id="soft"><feGaussianBlur stdDeviation="1.5"/></filter>
    <linearGradient id="lid" x2="1" y2="1"><stop stop-color="rgb(${lid})"/>
      <stop offset="1" stop-color="rgb(${lid.map((level) => level - (seed % 2) * 12)})"/></linearGradient>
    <rect width="100%" height="100%" fill="url(#lid)"/>${shapes.join("")}${dust.join("")}${rim}
    <path d="M${between(0, 300)} ${between(0, 1600)} q 200 -90 420 40" fill="none" stroke="#555"/></svg>`;
  const { data, info } = await sharp(Buffer.from(svg)).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const noisy = Uint8ClampedArray.from(data);
  for (let index = 0, noise = seed + 1; index < noisy.length; index++) {
    noise = Math.imul(noise, 1664525) + 1013904223;
    noisy[index] += ((noise >>> 24) / 128 - 1) * (2 + (seed % 5));
  }
  return { prints, jpeg: await sharp(noisy, { raw: info }).jpeg({ quality: 85 }).toBuffer() };
}

/** The furthest that a corner of `found` is from its place, in pixels. */
export function errorOf(print: Print, found: Print) {
  const corners = ({ x, y, width, height, degrees }: Print) => {
    const radians = (degrees * Math.PI) / 180;
    return [-0.5, 0.5].flatMap((across) =>
      [-0.5, 0.5].map((down) => [
        x + across * width * Math.cos(radians) - down * height * Math.sin(radians),
        y + across * width * Math.sin(radians) + down * height * Math.cos(radians),
      ]),
    );
  };
  const others = corners(found);
  return Math.max(...corners(print).map(([x, y], index) => Math.hypot(x - others[index][0], y - others[index][1])));
}
