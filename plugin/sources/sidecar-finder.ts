import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { unreadableFile, UnreadablePicture } from "../media/unreadable.ts";
import { inOtherParts } from "./export-parts.ts";
import { FolderSidecars } from "./folder-sidecars.ts";
import type { Statement } from "./metadata.ts";
import { UnreadableSidecar, type AlbumFacts } from "./sidecar-file.ts";
import type { ReadSidecar, Sidecars, Source } from "./source.ts";
import { SOURCES } from "./table.ts";

/** Throws an `UnreadablePicture` for a file that must not be opened. */
export type CheckAccess = (path: string, isFolder?: boolean) => void;

/** Asks each row of the table of sources about a picture. It lists each folder once, so make one a run. */
export class SidecarFinder {
  readonly #checkAccess: CheckAccess;
  readonly #folders = new Map<string, FolderSidecars>();
  readonly #archiveWide = new Map<Source, Sidecars[]>();
  /** For each folder, and each source: where its files about that folder's pictures are. */
  readonly #reaching = new Map<string, Map<Source, Sidecars[]>>();

  /** `farSidecars` are the archive's files that can speak of pictures in other folders. */
  constructor(checkAccess: CheckAccess, farSidecars: string[]) {
    this.#checkAccess = checkAccess;
    for (const source of SOURCES.filter(({ reach }) => reach === "archive")) {
      const paths = farSidecars.filter((path) => source.owns(basename(path)));
      this.#archiveWide.set(source, paths.length > 0 ? [source.open(paths, this.#read)] : []);
    }
  }

  folder(path: string): FolderSidecars {
    const folder = this.#folders.get(path) ?? new FolderSidecars(path, this.#read);
    this.#folders.set(path, folder);
    return folder;
  }

  /** The folder itself, and then the same folder in the other parts of an export. */
  foldersFor(path: string, sources = SOURCES): FolderSidecars[] {
    const parts = sources.flatMap(({ exportPart }) =>
      exportPart ? inOtherParts(path, exportPart, this.#isFolder) : [],
    );
    return [path, ...parts.filter(this.#isFolder)].map((part) => this.folder(part));
  }

  /** What the programs say about a picture, the surest first. A damaged sidecar throws. */
  about(path: string): Statement[] {
    const picture = this.folder(dirname(path)).picture(basename(path));
    return [...this.#sidecarsFor(dirname(path))].flatMap(([source, all]) => {
      const own = all.flatMap((sidecars) => sidecars.about(picture));
      if (own.length > 0) return own;
      const ofOriginal = all.flatMap((sidecars) => sidecars.aboutOriginalOf?.(picture) ?? []);
      const mark = source.markOfUnlisted?.(path);
      return mark ? [...ofOriginal, { metadata: {}, marks: [mark] }] : ofOriginal;
    });
  }

  /** Only what the sidecars in its own folder say about a file that is no longer there. */
  aboutMissing(folder: string, name: string): Statement[] {
    const here = this.folder(folder);
    return [...here.bySource.values()].flatMap((sidecars) => sidecars.about(here.picture(name)));
  }

  /** For an edit that only a program's files show to be one: the stem of its original. */
  originalStemOf(path: string): string | undefined {
    const picture = this.folder(dirname(path)).picture(basename(path));
    for (const all of this.#sidecarsFor(dirname(path)).values()) {
      const stem = all.map((sidecars) => sidecars.originalStemOf?.(picture)).find(Boolean);
      if (stem && all.every((sidecars) => sidecars.about(picture).length === 0)) return stem;
    }
    return undefined;
  }

  /** The title and description that a program gave a folder. */
  album(folder: string): AlbumFacts {
    const albums = [...this.#sidecarsFor(folder).values()].flat().map(({ album }) => album);
    return {
      title: albums.find((album) => album?.title)?.title,
      description: albums.find((album) => album?.description)?.description,
    };
  }

  #sidecarsFor(folder: string): Map<Source, Sidecars[]> {
    const near = (source: Source): Sidecars[] =>
      this.foldersFor(folder, [source]).flatMap(({ bySource }) => bySource.get(source) ?? []);
    const found =
      this.#reaching.get(folder) ??
      new Map(SOURCES.map((source) => [source, this.#archiveWide.get(source) ?? near(source)]));
    this.#reaching.set(folder, found);
    return found;
  }

  /** False where there is nothing that may be read. A folder that may be there, and cannot be reached, throws. */
  readonly #isFolder = (path: string): boolean => {
    try {
      this.#checkAccess(path, true);
      return statSync(path).isDirectory();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (error instanceof UnreadablePicture || code === "ENOENT" || code === "ENOTDIR") return false;
      throw unreadableFile(error);
    }
  };

  readonly #read: ReadSidecar = (path, read, isForFolder) => {
    try {
      this.#checkAccess(path);
      return read(path);
    } catch (error) {
      const cause = unreadableFile(error);
      if (!(cause instanceof UnreadablePicture)) throw cause;
      return new UnreadableSidecar(path, cause, isForFolder);
    }
  };
}
