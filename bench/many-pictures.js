// Whether the time for folders of photographs grows in step with their number. The pictures are tiny, and all differ.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { build, measure, PHOTOML, ratio, row, took } from "./measure.js";

const [PICTURES_A_DAY, DAYS_A_TRIP, TRIPS_A_YEAR] = [40, 5, 10];

async function writePicture(archive, number) {
  const day = Math.floor(number / PICTURES_A_DAY);
  const trip = Math.floor(day / DAYS_A_TRIP);
  const year = 2000 + Math.floor(trip / TRIPS_A_YEAR);
  const folder = join(archive, String(year), `Trip ${trip}`, `Day ${day}`);
  const date = `${year}:${String(1 + (trip % TRIPS_A_YEAR)).padStart(2, "0")}:1${day % DAYS_A_TRIP}`;
  // Each bit of the number is one stripe.
  const stripes = Uint8Array.from({ length: 16 }, (_, bit) => ((number >> bit) & 1) * 255);
  const bytes = await sharp(stripes, { raw: { width: 16, height: 1, channels: 1 } })
    .resize(64, 48, { fit: "fill", kernel: "nearest" })
    .withExif({ IFD2: { DateTimeOriginal: `${date} 12:${10 + (number % PICTURES_A_DAY)}:00` } })
    .jpeg()
    .toBuffer();
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `IMG_${number}.jpg`), bytes);
}

async function runsOf(folder, count) {
  const archive = join(folder, "archive");
  for (let number = 0; number < count; number++) await writePicture(archive, number);
  return {
    "a first build": await build(folder),
    "nothing changed": await build(folder),
    "one picture added": (await writePicture(archive, count), await build(folder)),
    "`check`": await measure([process.execPath, PHOTOML, "check", "archive"], folder),
  };
}

export async function manyPictures(parent) {
  const few = await runsOf(join(parent, "few"), 2000);
  for (const [name, run] of Object.entries(await runsOf(join(parent, "many"), 20_000))) {
    row(
      `20,000 pictures: ${name}`,
      took(run),
      `${ratio(run, few[name])} times 2,000, which take ${few[name].seconds.toFixed(1)} s`,
    );
  }
}
