import { causeOf } from "../../diagnostics/system-error.ts";
import { type LatLong } from "../../photoml/facts.ts";
import type { Run } from "../archive/run.ts";
import type { SummarisedFrame, SummarisedGroup } from "../join/drafts.ts";
import { REACH_KM, townFinder } from "./town-near.ts";
import { loadTowns, type Town, type Towns } from "./towns.ts";

/** Gives the country, region and town of a position, or nothing. A name is not repeated: Tokyo is its own region. */
export function placeNamer(towns: Towns, language: string): (position: LatLong) => string[] {
  // Unicode's English names are less usual than those of GeoNames: "Hong Kong SAR China".
  const countries = /^en\b/i.test(language) ? undefined : new Intl.DisplayNames([language, "en"], { type: "region" });
  const namesOf = ({ name, region, country, countryCode }: Town): string[] => {
    const inside = [region, name].filter((part) => part !== "" && part !== country);
    return [...new Set([countries?.of(countryCode) ?? country, ...inside])];
  };
  const findTown = townFinder(towns);
  const known = new Map<number, string[]>();
  return (position) => {
    const number = findTown(position);
    if (number === undefined) return [];
    let names = known.get(number);
    if (!names) known.set(number, (names = namesOf(towns.town(number))));
    return names;
  };
}

function positionToName({ summary }: SummarisedFrame): LatLong | undefined {
  const { latitude, longitude, uncertainty = 0, place } = summary;
  const isWanted = uncertainty <= REACH_KM * 1000 && place.length === 0;
  return isWanted && latitude !== undefined && longitude !== undefined ? { latitude, longitude } : undefined;
}

/**
 * Names the place of each frame that has a position and no named place. For anything that is published,
 * `groups` must be the result of `applyPrivacy`: a name would give away a position that is hidden.
 */
export function withPlaceNames(
  groups: SummarisedGroup[],
  { settings, problems }: Pick<Run, "settings" | "problems">,
): SummarisedGroup[] {
  if (settings.places === "recorded" || !groups.some(({ frames }) => frames.some(positionToName))) return groups;
  const towns = loadTowns();
  if (towns instanceof Error) {
    const message = `positions get no place names, because ExifTool's list of towns cannot be read: ${causeOf(towns)}`;
    const hint = 'Install the package again with its optional dependencies, or set the option places: "recorded".';
    problems.warning("no-place-names", undefined, message, hint);
    return groups;
  }
  const nameOf = placeNamer(towns, settings.language);
  const named = (frame: SummarisedFrame): SummarisedFrame => {
    const position = positionToName(frame);
    const nearPlace = position ? nameOf(position) : [];
    return nearPlace.length > 0 ? { ...frame, nearPlace } : frame;
  };
  return groups.map((group) => ({ ...group, frames: group.frames.map(named) }));
}
