import { statSync } from "node:fs";
import { dirname, join, normalize, resolve } from "node:path";
import { listFolder } from "../../files/list-folder.ts";
import { statementOfFile } from "../../sources/tags/cached-tags.ts";
import type { GivenPicture } from "./picture.ts";
import { counted } from "../../diagnostics/print.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import type { Progress } from "../../diagnostics/progress.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { checksumOfFile } from "../../media/checksum.ts";
import { MediaLibrary } from "../../media/library.ts";
import { PictureReader } from "../../sources/picture-reader.ts";
import { RESTORE, UnreadablePicture } from "../../media/unreadable.ts";
import { compareIds } from "../../photoml/identifiers.ts";
import { forEachWithProgress } from "../../catalogue/each.ts";
import { realPathOf } from "../../catalogue/archive/bounds.ts";
import { archiveFile, FileSet, isImageFile, type ArchiveFile } from "../../catalogue/archive/files.ts";
import { describeUnreadable } from "../../catalogue/archive/unreadable.ts";
import { isPassedOver } from "../../catalogue/archive/walk.ts";

export interface Choice {
  /** `-r`. */
  rawOnly?: boolean;
  /** `-x`. */
  sidecars?: boolean;
  /** `-f`. */
  skipHash?: boolean;
}

interface Given extends ArchiveFile {
  file: string;
}

function given(name: string): Given {
  const path = resolve(name);
  return { ...archiveFile(path, { given: dirname(name), path: dirname(path) }), file: normalize(name) };
}

function filesInFolder(folder: string): Given[] {
  return listFolder(folder)
    .filter((entry) => entry.kind !== "folder" && !isPassedOver(entry.name))
    .map(({ name }) => name)
    .sort(compareIds)
    .map((name) => given(join(folder, name)));
}

function imagesNamedBy(name: string, problems: Problems): Given[] {
  try {
    if (statSync(name).isDirectory()) {
      const images = filesInFolder(name).filter(isImageFile);
      if (images.length > 0) return images;
      const hint = "The folders inside it are not read unless you name them.";
      problems.warning("no-pictures", { file: name }, "this folder holds no pictures", hint);
      return [];
    }
  } catch (error) {
    problems.error("unreadable", { file: name }, `this cannot be read: ${causeOf(error)}`);
    return [];
  }
  const file = given(name);
  if (isImageFile(file)) return [file];
  // `card/*` names sidecars too, and the file that the output is going to.
  if (file.kind !== "sidecar" && file.kind !== "xml") {
    problems.warning("not-a-picture", { file: name }, "skipped: not a picture file");
  }
  return [];
}

/** Reads the tags and checksums of the image files, or folders of them, that a command line names. */
export async function readGivenPictures(
  names: string[],
  { rawOnly, sidecars, skipHash }: Choice,
  problems: Problems,
  progress: Progress,
): Promise<GivenPicture[]> {
  const named = new Map(names.flatMap((name) => imagesNamedBy(name, problems)).map((file) => [file.path, file]));
  const folders = new Set([...named.keys()].map((path) => dirname(path)));
  const neighbours = new FileSet([...folders].flatMap(filesInFolder));
  const hasRaw = (file: Given): boolean =>
    /\.(jpe?g|jpe|jfif)$/i.test(file.path) && neighbours.twinsOf(file).some(({ kind }) => kind === "raw");
  const files = [...named.values()].filter((file) => !(rawOnly && hasRaw(file)));
  if (files.length === 0 && problems.errors.length === 0) {
    const hint = named.size > 0 ? "-r skipped each JPEG for its RAW; name the RAW files." : "Name some image files.";
    problems.error("no-pictures", undefined, "there is nothing to describe", hint);
  }
  problems.throwIfErrors();

  const media = await MediaLibrary.open();
  const reader = new PictureReader(media);
  const unread = sidecars ? 0 : files.filter(({ path }) => reader.hasSidecars(path)).length;
  if (unread > 0) {
    const message = `the sidecars of ${counted(unread, "picture")} are not read`;
    problems.warning("sidecars-unread", undefined, message, "Add -x to let them override the files' own tags.");
  }

  const pictures = new Map<Given, GivenPicture>();
  await forEachWithProgress(files, "Reading pictures", progress, async (picture) => {
    const { file, path } = picture;
    try {
      const { metadata } = await (sidecars ? reader.read(path, realPathOf(path)) : statementOfFile(media, path));
      if (!metadata.ImageSize) throw new UnreadablePicture("it is damaged, or not a picture", RESTORE);
      const [md5, imageMd5] = skipHash
        ? []
        : await Promise.all([checksumOfFile(path, "md5"), media.imageHash(path, "md5")]);
      pictures.set(picture, { file, path, metadata, md5, imageMd5 });
    } catch (error) {
      if (!(error instanceof UnreadablePicture)) throw error;
      problems.error(
        "unreadable-picture",
        { file },
        `this cannot be described: ${describeUnreadable(error)}`,
        error.hint,
      );
    }
  }).finally(() => media.close());
  problems.throwIfErrors();
  return files.flatMap((file) => pictures.get(file) ?? []);
}
