// Several frames can be crops of one scan. A frame's own mark holds back the crops that overlap it, and the whole scan.
import { overlap } from "../../media/decode/crop-geometry.ts";
import type { MediaLibrary } from "../../media/library.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import type { Crop } from "../../photoml/framing.ts";
import type { ArchiveFile } from "../archive/files.ts";
import type { FrameDraft } from "../join/drafts.ts";
import { isFile, type Item, type RelatedFiles } from "./related-files.ts";

interface Part {
  file: ArchiveFile;
  crop: Crop;
}

function partsOf({ versions }: FrameDraft): Part[] {
  return versions.flatMap(({ file, framing }) => (file && framing?.crop ? { file, crop: framing.crop } : []));
}

async function partsOverlap(a: Part, b: Part, related: RelatedFiles, media: MediaLibrary): Promise<boolean> {
  // Level crops overlap or not whatever the picture's shape is.
  if (a.crop.degrees === 0 && b.crop.degrees === 0) return overlap(a.crop, b.crop, { width: 1, height: 1 });
  const versions = related.cropsOf(a.file).flatMap(({ versions }) => versions);
  const turn = versions.find(({ file, turn }) => file === a.file && turn)?.turn;
  try {
    return overlap(a.crop, b.crop, await media.probe(a.file.path, turn));
  } catch (error) {
    if (error instanceof UnreadablePicture) return true;
    throw error;
  }
}

/** Adds to `held` all that shows any part of the cropped frames in it. Each item has the marked one that led to it. */
export async function holdOverlaps(held: Map<Item, Item>, related: RelatedFiles, media: MediaLibrary): Promise<void> {
  // A frame that is held back through its scan has nothing to add: all crops of that are held back already.
  const frames = [...held].flatMap(([item, origin]) =>
    !isFile(item) && related.scansOf(item).some((scan) => !held.has(scan)) ? { frame: item, origin } : [],
  );
  for (const { frame, origin } of frames) {
    const wholes = related.reachedFrom(related.scansOf(frame), "without crops");
    const isApart = async (other: FrameDraft): Promise<boolean> => {
      const theirs = partsOf(other).filter(({ file }) => wholes.has(file));
      for (const part of theirs) {
        // Of a crop of another file, such as a copy in another format, we do not know where it lies.
        const ours = partsOf(frame).filter(({ file }) => file.realPath === part.file.realPath);
        if (ours.length === 0) return false;
        for (const own of ours) if (await partsOverlap(own, part, related, media)) return false;
      }
      return theirs.length > 0;
    };
    const overlapping: FrameDraft[] = [];
    for (const other of new Set([...wholes.keys()].filter(isFile).flatMap((file) => related.cropsOf(file)))) {
      if (!(await isApart(other))) overlapping.push(other);
    }
    for (const item of [...wholes.keys(), ...related.reachedFrom(overlapping).keys()]) {
      if (!held.has(item)) held.set(item, origin);
    }
  }
}
