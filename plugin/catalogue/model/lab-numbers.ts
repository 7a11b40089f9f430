import { traitsOf } from "../../photoml/group-kinds.ts";
import { isAutomaticName } from "../../sources/camera/automatic-names.ts";
import { framesNumberedIn } from "../../sources/camera/lab-numbers.ts";
import type { Group } from "./model.ts";

/** Digits with single letters between them, perhaps after a scanning program's prefix. */
const LAB_NAME = /^(?:img|image|scan|[a-z]{0,2})(?:[\d_. -][a-z]?)+$/i;

/** Gives the frames of a folder of film scans their `labNumber`. Any other name is the owner's, and is shown as it is. */
export function addLabNumbers(group: Group): void {
  const { isFolder, isFilm } = traitsOf(group);
  if (!isFolder || !isFilm) return;
  const scans = group.frames
    .map(({ frame: stem, internal }) => ({ stem, internal }))
    .filter(({ stem }) => isAutomaticName(stem) || LAB_NAME.test(stem));
  for (const [number, numbered] of framesNumberedIn(scans) ?? []) {
    for (const { internal } of numbered) internal.labNumber = number;
  }
  for (const { internal } of scans) internal.labNumber = internal.edgeNumber ?? internal.labNumber;
}
