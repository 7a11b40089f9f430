// Finds the frames that match a term by a fact, and not by their words: by their date, or by another name of their place.
import { PLACE_FILTER, placeNamesIn } from "../../pages/search/format.ts";
import type { Matches } from "./matches.ts";
import type { Part } from "./part.ts";
import { boundsOf, isWithin, type Period } from "./periods.ts";
import type { Term } from "./query.ts";

async function byDate(period: Period, part: Part): Promise<Matches> {
  const dates = (await part.dates(...boundsOf(period))).filter(([date]) => isWithin(date, period));
  return new Map(
    dates.flatMap(([date, frames]) => frames.map((frame) => [frame, { count: 1, isWhole: true, fact: { date } }])),
  );
}

async function byPlaces(places: string[], part: Part): Promise<Matches> {
  const values = await part.values(PLACE_FILTER, places);
  return new Map(
    values.flatMap(([value, frames]) => {
      const fact = { place: placeNamesIn(value)?.at(-1) ?? value };
      return frames.map((frame) => [frame, { count: 1, isWhole: true, fact }]);
    }),
  );
}

/** For each term, the places that it names. A name of several words, such as "Nueva York", counts for each of them. */
async function placesNamed(terms: Term[], part: Part): Promise<string[][]> {
  const keys = terms.map(({ words }) => words.join(" "));
  const names = await Promise.all(keys.map((key) => part.otherNames(key)));
  const places = terms.map((): string[] => []);
  names.forEach((candidates, first) => {
    const placesByKey = new Map(candidates);
    for (let end = first + 1; candidates.length > 0 && end <= terms.length; end++) {
      const named = placesByKey.get(keys.slice(first, end).join(" ")) ?? [];
      for (const ofTerm of places.slice(first, end)) ofTerm.push(...named);
    }
  });
  return places;
}

/** For each term, the frames of one part that match it by a fact. */
export async function matchFacts(terms: Term[], part: Part): Promise<Matches[]> {
  const places = placesNamed(terms, part);
  const ofTerm = async ({ date, lastDate }: Term, number: number): Promise<Matches> =>
    date ? byDate({ date, lastDate }, part) : byPlaces((await places)[number] ?? [], part);
  const [matches] = await Promise.all([Promise.all(terms.map(ofTerm)), places]);
  return matches;
}
