import { basename } from "node:path";
import { datesContradict, type PictureFacts } from "../../sources/picture-reader.ts";
import { stemOf, type ArchiveFile } from "../archive/files.ts";
import type { FrameDraft } from "./drafts.ts";

type FactsByFile = ReadonlyMap<ArchiveFile, PictureFacts | undefined>;

/** More than a trimmed border, and less than the step from 4:3 to 3:2. */
const SHAPE_TOLERANCE = 1.1;

/** Width over height, upright. */
function shapeOf({ metadata, turn = 1 }: PictureFacts): number {
  const [width, height] = metadata.ImageSize?.split("x") ?? [];
  const isOnItsSide = Number(metadata.Orientation) >= 5 !== turn >= 5;
  return (Number(width) / Number(height)) ** (isOnItsSide ? -1 : 1);
}

function areDifferentPictures(a: ArchiveFile, b: ArchiveFile, facts: FactsByFile): boolean {
  const [first, second] = [facts.get(a), facts.get(b)];
  if (!first || !second) return false;
  if (first.cameraDate && second.cameraDate) return datesContradict(first.cameraDate, second.cameraDate);
  // An edit may be a crop, and a RAW file has the shape of the sensor.
  if (stemOf(a.path) !== stemOf(b.path) || a.kind === "raw" || b.kind === "raw") return false;
  return Math.abs(Math.log(shapeOf(first) / shapeOf(second))) > Math.log(SHAPE_TOLERANCE);
}

/**
 * Files of a folder are versions of one frame by their names, unless their dates or shapes contradict it.
 * `facts` has the frame's files, and then the RAW files beside them. The first picture keeps the frame's id.
 */
export function splitByPicture(frame: FrameDraft, facts: FactsByFile): FrameDraft[] {
  const hasOwnStem = ({ path }: ArchiveFile): number => Number(stemOf(path) === frame.id);
  const pictures: [ArchiveFile, ...ArchiveFile[]][] = [];
  for (const file of [...facts.keys()].sort((a, b) => hasOwnStem(b) - hasOwnStem(a))) {
    const same = pictures.find((files) => files.every((other) => !areDifferentPictures(file, other, facts)));
    if (same) same.push(file);
    else pictures.push([file]);
  }
  if (pictures.length < 2) return [frame];

  const stems = new Set<string>();
  return pictures.map((files) => {
    const [first] = files;
    const id = stems.has(stemOf(first.path)) ? basename(first.path).normalize("NFC") : stemOf(first.path);
    stems.add(id);
    const versions = frame.versions.filter(({ file }) => file && files.includes(file));
    const otherStems = frame.otherStems?.filter(
      (stem) => stem !== id && files.some(({ path }) => stemOf(path) === stem),
    );
    return { ...frame, id, otherStems, versions: versions.length > 0 ? versions : [{ record: {}, file: first }] };
  });
}
