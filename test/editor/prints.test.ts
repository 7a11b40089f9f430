import sharp from "sharp";
import { expect, test } from "vitest";
import { findPrints } from "../../plugin/editor/prints/find-prints.ts";
import { picture } from "../support/pictures.ts";
import { drawScan, errorOf } from "./scans.ts";

/** Under 2 mm on an A4 glass. */
const CLOSE_ENOUGH = 10;
/** A box that is further out is not on its print. */
const FOUND = 80;

async function printsIn(file: Buffer) {
  const { data, info } = await sharp(file).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return findPrints({ data, ...info });
}

test("the prints on twenty scans are found, whatever their tilt, border and background", async ({ annotate }) => {
  const first = Number(process.env.SEED ?? 0);
  const misses: string[] = [];
  const failures: string[] = [];
  let count = 0;
  for (let seed = first; seed < first + Number(process.env.RUNS ?? 20); seed++) {
    const { prints, jpeg } = await drawScan(seed);
    const found = await printsIn(jpeg);
    count += prints.length;
    if (found.length !== prints.length)
      failures.push(`scan ${seed}: ${found.length} boxes for ${prints.length} prints`);
    for (const [index, print] of prints.entries()) {
      const error = Math.min(...found.map((box) => errorOf(print, box)));
      if (error > FOUND) failures.push(`scan ${seed}, print ${index + 1}: not found`);
      if (error > CLOSE_ENOUGH) misses.push(`scan ${seed}, print ${index + 1}: ${Math.round(error)} pixels out`);
    }
  }
  // `--reporter verbose` shows it.
  await annotate(`Of ${count} boxes, ${misses.length} need correcting. ${misses.join("; ")}`);
  expect(failures).toEqual([]);
  expect(misses.length).toBeLessThan(count / 5);
});

test("an empty glass has none", async () => {
  expect(await printsIn(await picture("#f0f0f0", 600, 800))).toEqual([]);
});

test("two prints that touch at a corner are two", async () => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600"><rect width="800" height="600" fill="#eee"/>
    <rect x="60" y="50" width="330" height="240" fill="#852"/><rect x="370" y="290" width="330" height="240" fill="#258"/></svg>`;
  const found = await printsIn(await sharp(Buffer.from(svg)).png().toBuffer());
  const size = { width: 330, height: 240, degrees: 0 };
  expect(found).toHaveLength(2);
  expect(errorOf({ x: 225, y: 170, ...size }, found[0])).toBeLessThan(5);
  expect(errorOf({ x: 535, y: 410, ...size }, found[1])).toBeLessThan(5);
});
