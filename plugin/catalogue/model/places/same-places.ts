// One place can come under several names: `Italy` and `Italien`, or a recorded `Roma` and an inferred `Rome`.
// This decides where the index lists each. A frame's own `place` stays as it was recorded or inferred.

import { append } from "../../../lists.ts";
import type { LatLong } from "../../../photoml/facts.ts";
import { termSlug } from "../../slugs.ts";
import { countryFinder, countryName, englishCountryNames, namesOfCountry } from "./countries.ts";
import type { Frame } from "../model.ts";
import { townNamer } from "./town-names.ts";
import { kmBetween, REACH_KM, townFinder } from "../town-near.ts";
import { loadTowns, type Town } from "../towns.ts";

/** The frames that name their place alike, down to the town. */
interface Spelling {
  /** Widest first. Once countries are joined, it has the country's name as the index lists it. */
  path: string[];
  /** Where the country is in `path`, or -1. */
  countryLevel: number;
  endsInTown: boolean;
  /** If the place is inferred: its town. */
  town?: Town;
  frames: Frame[];
}

/** A path in the index, and what else that place is called. */
export type OtherNames = [path: string[], names: string[]];

/** A shorter name in Latin letters is too often an ordinary word: `Vin` is Vienna. */
const TOO_SHORT = /^\p{sc=Latin}{1,3}$/u;

const keyOf = (path: string[]): string => path.map(termSlug).join("/");
const positionOf = ({ latitude, longitude }: Frame): LatLong | undefined =>
  latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };

function levelsOf({ place, placeSource, internal }: Frame): Pick<Spelling, "path" | "countryLevel" | "endsInTown"> {
  if (placeSource) return { path: place, countryLevel: 0, endsInTown: true };
  const { countryLevel, cityLevel } = internal;
  return { path: cityLevel < 0 ? place : place.slice(0, cityLevel + 1), countryLevel, endsInTown: cityLevel >= 0 };
}

function spellingsOf(frames: Frame[]): Spelling[] {
  const spellings = new Map<string, Spelling>();
  const towns = frames.some(({ placeSource }) => placeSource) ? loadTowns() : undefined;
  const findTown = towns && !(towns instanceof Error) ? townFinder(towns) : undefined;
  const inferredTown = (frame: Frame): Town | undefined => {
    const position = frame.placeSource && positionOf(frame);
    const number = position && findTown?.(position);
    return number === undefined || towns instanceof Error ? undefined : towns?.town(number);
  };
  for (const frame of frames) {
    if (frame.place.length === 0) continue;
    const levels = levelsOf(frame);
    const key = `${frame.placeSource} ${levels.countryLevel} ${levels.endsInTown} ${levels.path.join("\0")}`;
    const known = spellings.get(key);
    if (known) known.frames.push(frame);
    else spellings.set(key, { ...levels, town: inferredTown(frame), frames: [frame] });
  }
  return [...spellings.values()];
}

/** A country that has only one name keeps it. One with several gets that of the site's language. */
function joinCountries(spellings: Spelling[], language: string): OtherNames[] {
  const codeOf = countryFinder(language);
  const nameIn = ({ path, countryLevel }: Spelling): string => path[countryLevel] ?? "";
  const countries = new Map<string, Spelling[]>();
  for (const spelling of spellings) {
    const code = spelling.town?.countryCode ?? (spelling.countryLevel < 0 ? undefined : codeOf(nameIn(spelling)));
    if (code) append(countries, code, spelling);
  }
  return [...countries].flatMap(([code, members]) => {
    const used = [...new Set(members.map(nameIn))];
    const inferred = members.find(({ town }) => town);
    const ownName = inferred ? nameIn(inferred) : countryName(code, language);
    if (new Set(used.map(termSlug)).size > 1)
      for (const member of members) member.path = member.path.with(member.countryLevel, ownName);
    const names = [...used, ...namesOfCountry(code, language), inferred?.town?.country ?? []].flat();
    return members.map(({ path, countryLevel }): OtherNames => [path.slice(0, countryLevel + 1), names]);
  });
}

/** An inferred town, with the recorded places that turn out to be that town. */
interface JoinedTown {
  town: Town;
  inferred: Spelling;
  names: string[];
  recorded: Spelling[];
}

/** The town of each frame, by the recorded name and the position. A frame with no position goes with the others. */
function townsOfFrames({ frames }: Spelling, candidates: JoinedTown[]): Map<JoinedTown | undefined, Frame[]> {
  const found = new Map<JoinedTown | undefined, Frame[]>();
  const unplaced: Frame[] = [];
  for (const frame of frames) {
    const position = positionOf(frame);
    if (position)
      append(
        found,
        candidates.find(({ town }) => kmBetween(town, position) <= REACH_KM),
        frame,
      );
    else unplaced.push(frame);
  }
  const [only, another] = found.values();
  if (!another) for (const frame of unplaced) only?.push(frame);
  return found;
}

function matchTowns(spellings: Spelling[]): JoinedTown[] {
  if (!spellings.some(({ town }) => town)) return [];
  const namesOf = townNamer();
  const towns = spellings.flatMap((inferred): JoinedTown | [] =>
    inferred.town ? { town: inferred.town, inferred, names: namesOf(inferred.town), recorded: [] } : [],
  );
  const recorded = spellings.filter(({ town, endsInTown }) => !town && endsInTown);
  const byName = new Map<string, JoinedTown[]>();
  for (const town of recorded.length > 0 ? towns : [])
    for (const slug of new Set(town.names.map(termSlug))) append(byName, slug, town);
  for (const spelling of recorded) {
    const candidates = byName.get(termSlug(spelling.path.at(-1) ?? "")) ?? [];
    for (const [town, frames] of townsOfFrames(spelling, candidates)) town?.recorded.push({ ...spelling, frames });
  }
  return towns;
}

/** The owner's name for the town wins, and the fuller list of what it lies in. */
function pathOfTown({ inferred, recorded }: JoinedTown, isAlsoWider: boolean): string[] {
  const [usual] = recorded.toSorted((a, b) => b.frames.length - a.frames.length);
  if (!usual || isAlsoWider) return inferred.path;
  const isAsFull = usual.countryLevel >= 0 && usual.path.length >= inferred.path.length;
  return isAsFull ? usual.path : [...inferred.path.slice(0, -1), ...usual.path.slice(-1)];
}

/** The frames stay listed under their own wider places. Their town, and what is in it, goes to `townPath`. */
function listUnder({ path, frames }: Spelling, townPath: string[]): void {
  for (const frame of frames) {
    frame.internal.placePaths = frame.place.map((_, level) =>
      level < path.length - 1 ? path.slice(0, level + 1) : [...townPath, ...frame.place.slice(path.length, level + 1)],
    );
  }
}

const isSamePath = (a: string[], b: string[]): boolean => a.length === b.length && a.every((name, i) => name === b[i]);

/** Sets `placePaths` on the frames that are listed under other names than their own. */
export function joinSamePlaces(frames: Frame[], language: string): OtherNames[] {
  const spellings = spellingsOf(frames);
  const otherNames = joinCountries(spellings, language);
  for (const spelling of spellings) {
    const { path, frames } = spelling;
    if (!isSamePath(path, frames[0]?.place.slice(0, path.length) ?? path)) listUnder(spelling, path);
  }

  const towns = matchTowns(spellings);
  // Tokyo is also the region of other towns, and Singapore is a country.
  const widerPlaces = new Set(towns.map(({ inferred }) => keyOf(inferred.path.slice(0, -1))));
  const countries = towns.length > 0 ? englishCountryNames() : undefined;
  for (const joined of towns) {
    const { town, inferred, names, recorded } = joined;
    const path = pathOfTown(joined, inferred.path.length === 1 || widerPlaces.has(keyOf(inferred.path)));
    for (const spelling of [inferred, ...recorded]) if (!isSamePath(spelling.path, path)) listUnder(spelling, path);
    // Munich is "Monaco" in Italian.
    const usable = names.filter((name) => !TOO_SHORT.test(name) && !countries?.has(name));
    otherNames.push([path, [town.name, ...recorded.flatMap(({ path }) => path.slice(-1)), ...usable]]);
  }
  return otherNames;
}
