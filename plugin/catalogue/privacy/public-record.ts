import { joinKeywords, partsOfKeyword, splitKeywords, termKey } from "../../photoml/facts.ts";
import type { FrameRecord, Location, Scene } from "../../photoml/records.ts";
import type { Settings } from "../options.ts";
import { fieldRemover } from "./private-fields.ts";
import { publicLocation } from "./private-places.ts";

/** What the rest of the archive makes private in one frame's record. */
export interface FromOtherFrames {
  /** The keys of people's names, which are not published as keywords either. */
  names: ReadonlySet<string>;
  /** Its position was estimated from a frame that is held back. */
  hidesEstimate: boolean;
}

export function namesSomeone(keyword: string, names: ReadonlySet<string>): boolean {
  return partsOfKeyword(keyword).some((part) => names.has(termKey(part)));
}

/** Photo managers also write each person's name as a keyword. */
function withoutNames(scene: Scene, names: ReadonlySet<string>): Scene {
  if (names.size === 0 || !scene.keywords) return scene;
  const all = splitKeywords(scene.keywords);
  const kept = all.filter((keyword) => !namesSomeone(keyword, names));
  if (kept.length === all.length) return scene;
  return { ...scene, keywords: kept.length > 0 ? { ...scene.keywords, text: joinKeywords(kept) } : undefined };
}

function withoutEstimate(location: Location): Location {
  return { ...location, coordinates: { ...location.coordinates, estimation: undefined } };
}

/** Makes the function that copies a frame's record without all that is private in it. */
export function recordCleaner(
  privacy: Settings["privacy"],
): (record: FrameRecord, more?: FromOtherFrames) => FrameRecord {
  const withoutPrivateFields = fieldRemover(privacy);
  return (record, more) => {
    let { scene } = record;
    if (scene?.location) {
      const location = more?.hidesEstimate ? withoutEstimate(scene.location) : scene.location;
      scene = { ...scene, location: publicLocation(location, privacy) };
    }
    return withoutPrivateFields({ ...record, scene: scene && more ? withoutNames(scene, more.names) : scene });
  };
}
