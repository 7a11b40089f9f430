import { readdirSync } from "node:fs";
import { dirname, extname, join, relative, sep } from "node:path";
import { isClipName, kindOfFile } from "../../media/formats.ts";
import { nameKey, originalStemOf, shotStemOf, stemOf } from "../../sources/file-names.ts";
import { realFileAt, type Bounds, type Folder } from "./bounds.ts";
import type { Exclusion, Exclusions } from "./exclusions.ts";

export interface ArchiveFile {
  /** Absolute. */
  path: string;
  /** With symbolic links resolved. Two files that share it are one picture. */
  realPath: string;
  archive: Folder;
  /** With the `videos` option, `findClips` changes each "video" to "clip", or to "motion" if it is part of a photograph. */
  kind: ReturnType<typeof kindOfFile> | "xml" | "clip" | "motion";
  /** For an edit whose name is in a language that we do not know: the stem of its original. */
  originalStem?: string;
}

export function archiveFile(path: string, archive: Folder, realPath = path): ArchiveFile {
  return { path, realPath, archive, kind: /\.(xml|pml)$/i.test(path) ? "xml" : kindOfFile(path) };
}

/** Relative to its archive, with forward slashes. */
export function nameInArchive({ path, archive }: Pick<ArchiveFile, "path" | "archive">): string {
  return relative(archive.path, path).replaceAll(sep, "/").normalize("NFC");
}

/** As messages show it: starting the way that the user named the archive. */
export function shownName({ path, archive }: Pick<ArchiveFile, "path" | "archive">): string {
  return join(archive.given, relative(archive.path, path));
}

export function shownPath(path: string, bounds: Bounds): string {
  const archive = bounds.archiveOf(path);
  return archive ? shownName({ path, archive }) : path;
}

export { stemOf };

/** A file that a frame can show. */
export function isPictureFile({ kind }: ArchiveFile): boolean {
  return kind === "picture" || kind === "raw" || kind === "clip";
}

export function isVideoFile({ path }: Pick<ArchiveFile, "path">): boolean {
  return isClipName(path);
}

/** A still and a clip are not versions of each other for their names alone. */
function canBeVersionOf(file: ArchiveFile, other: ArchiveFile): boolean {
  return isPictureFile(other) && isVideoFile(other) === isVideoFile(file);
}

function areOneShot(a: ArchiveFile, b: ArchiveFile): boolean {
  if (stemOf(a.path) === stemOf(b.path)) return true;
  return (a.kind === "raw") !== (b.kind === "raw") && shotStemOf(stemOf(a.path)) === shotStemOf(stemOf(b.path));
}

/** ExifTool also reads the files that we do not show. */
export function isImageFile(file: ArchiveFile): boolean {
  return isPictureFile(file) || file.kind === "unsupported" || file.kind === "motion";
}

/** A file that the walk found and left out, or a snapshot's folder. */
export interface ExcludedFile {
  file: ArchiveFile;
  reason: Exclusion;
}

/** What the walk came to and could not read. */
export interface Gap {
  file: ArchiveFile;
  /** "unknown" is a link that leads nowhere, or a folder that is not entered: PhotoML may be there, or nothing. */
  holds: "folder" | "photoml" | "picture" | "unknown";
  /** The size of the file, where that is known. Any other file of this size may be a copy of it. */
  bytes?: number;
  /** It is behind a link out of the archive, and so no part of it. Only a private folder's name marks it. */
  isOutside?: boolean;
}

/** What a walk knows beyond the files that it lists. */
interface Surroundings {
  bounds: Bounds;
  exclusions: Exclusions;
  excluded: ExcludedFile[];
  gaps: Gap[];
  farSidecars: string[];
}

/** The archive's files, to be found as people name them: in either Unicode form, and in any letter case. */
export class FileSet {
  readonly all: ArchiveFile[];
  readonly excluded: ExcludedFile[];
  readonly gaps: Gap[];
  /** The files that can speak of pictures in other folders. */
  readonly farSidecars: string[];
  /** By the key of the path without its last extension. */
  readonly #byStem = new Map<string, ArchiveFile[]>();
  readonly #surroundings: Surroundings | undefined;
  #hasRaws = false;
  readonly #lookedInto = new Set<string>();

  /** With no `surroundings`, it knows of no file beyond `all`. */
  constructor(all: ArchiveFile[], surroundings?: Surroundings) {
    this.all = all;
    this.excluded = surroundings?.excluded ?? [];
    this.gaps = surroundings?.gaps ?? [];
    this.farSidecars = surroundings?.farSidecars ?? [];
    this.#surroundings = surroundings;
    for (const file of all) this.#add(file);
    for (const { file, reason } of this.excluded) if (reason !== "bin") this.#add(file);
  }

  exclusionOf(picture: ArchiveFile): Exclusion | undefined {
    return this.#surroundings?.exclusions.ofPicture(picture);
  }

  noMediaFileAbove(picture: ArchiveFile): string | undefined {
    return this.#surroundings?.exclusions.noMediaFileAbove(picture);
  }

  /** Lets the files of a folder that was not walked be found. They do not join `all`. */
  lookInto(folder: string, archive: Folder): void {
    if (this.#lookedInto.has(folder)) return;
    this.#lookedInto.add(folder);
    for (const path of namesIn(folder).map((name) => join(folder, name))) {
      const realPath = realFileAt(path);
      if (realPath && this.#surroundings?.bounds.allows(realPath)) this.#add(archiveFile(path, archive, realPath));
    }
  }

  /** The file at `path`, or else the only one whose name differs from it just in case or Unicode form. */
  at(path: string): ArchiveFile | undefined {
    const alike = this.#withStem(withoutExtension(path)).filter((file) => nameKey(file.path) === nameKey(path));
    const exact = alike.find((file) => file.path.normalize("NFC") === path.normalize("NFC"));
    return exact ?? (alike.length === 1 ? alike[0] : undefined);
  }

  /** The other images with the same name in the same folder, in any format. */
  withSameStem(file: ArchiveFile): ArchiveFile[] {
    return this.#withStem(withoutExtension(file.path)).filter(
      (other) =>
        other.path !== file.path &&
        isImageFile(other) &&
        areOneShot(file, other) &&
        dirname(other.path) === dirname(file.path),
    );
  }

  /** Those of them that we can show: a RAW and its JPEG. */
  twinsOf(file: ArchiveFile): ArchiveFile[] {
    return this.withSameStem(file).filter((other) => canBeVersionOf(file, other));
  }

  rawsBeside(file: ArchiveFile): ArchiveFile[] {
    if (!this.#hasRaws) return [];
    return this.twinsOf(file).filter((twin) => twin.kind === "raw" && !this.exclusionOf(twin));
  }

  /** For an edited copy, such as `dune-edited.jpg` or `IMG_E0412.JPG`, the pictures beside it that it was made from. */
  originalsOf(edit: ArchiveFile): ArchiveFile[] {
    const { path } = edit;
    const stem = originalStemOf(stemOf(path)) ?? edit.originalStem;
    if (stem === undefined) return [];
    const alike = this.#withStem(join(dirname(path), stem)).filter(
      (file) => nameKey(stemOf(file.path)) === nameKey(stem),
    );
    return alike.filter(
      (file) => canBeVersionOf(edit, file) && dirname(file.path) === dirname(path) && !this.exclusionOf(file),
    );
  }

  #add(file: ArchiveFile): void {
    if (file.kind === "raw") this.#hasRaws = true;
    const key = keyOfStem(withoutExtension(file.path));
    const sameStem = this.#byStem.get(key);
    if (!sameStem) this.#byStem.set(key, [file]);
    else if (!sameStem.some(({ path }) => path === file.path)) sameStem.push(file);
  }

  #withStem(stem: string): ArchiveFile[] {
    return this.#byStem.get(keyOfStem(stem)) ?? [];
  }
}

function keyOfStem(pathWithoutExtension: string): string {
  return shotStemOf(nameKey(pathWithoutExtension));
}

/** Reading a picture of a folder that cannot be listed fails, and holds it back. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}
