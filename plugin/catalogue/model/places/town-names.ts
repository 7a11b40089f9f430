// The names that a town has in other languages. ExifTool's list has one name for each, so scripts/town-names.js
// writes these from GeoNames. They do not say which language each name is in.

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { inOurPackage } from "../../../package-folder.ts";
import { termSlug } from "../../slugs.ts";
import { kmBetween } from "../town-near.ts";
import type { Town } from "../towns.ts";

type TownsByCountry = Record<string, [latitude: number, longitude: number, ...names: string[]][]>;

/** The two lists are of different years, and a town's centre may have been moved. */
const SAME_TOWN_KM = 10;

/** Gives a function for all the names of a town, with its usual one first. A small town has only that. */
export function townNamer(): (town: Town) => string[] {
  const file = gunzipSync(readFileSync(inOurPackage("dist/town-names.json.gz")));
  const countries = JSON.parse(file.toString()) as TownsByCountry;
  return (town) => {
    const slug = termSlug(town.name);
    const near = (countries[town.countryCode] ?? [])
      .filter(([latitude, longitude]) => kmBetween(town, { latitude, longitude }) < SAME_TOWN_KM)
      .map(([, , ...names]) => names);
    // A suburb may have the city's name among its others, so a town that is mainly called so comes first.
    const found =
      near.find(([main = ""]) => termSlug(main) === slug) ??
      near.find((names) => names.some((name) => termSlug(name) === slug));
    return [...new Set([town.name, ...(found ?? [])])];
  };
}
