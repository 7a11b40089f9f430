// What a first search of 10,000 frames loads.
import { join } from "node:path";
import { writeLargeArchive } from "./large-archive.js";
import { build } from "./measure.js";
import { visitor } from "./visitor.js";

const QUERIES = {
  "the commonest word": "cebaba",
  "a word that no title has": "developer",
  "a rare word": "didisoltor",
  "two common words": "cebaba cebace",
  "a phrase": '"sample film"',
  "a day": "March 10, 1972",
};

export async function search(folder) {
  await writeLargeArchive(join(folder, "archive"), 10_000);
  await build(folder);
  const visits = Object.entries(QUERIES).map(([name, q]) => [
    `A first search, for ${name}`,
    `search/?${new URLSearchParams({ q })}`,
    "#results a",
  ]);
  await visitor(join(folder, "_site"), visits);
}
