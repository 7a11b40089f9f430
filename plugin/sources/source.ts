// What a row of the table of sources is. A source is a program that keeps facts and marks outside the picture's file.
import type { Mark, Statement } from "./metadata.ts";
import { UnreadableSidecar, type AlbumFacts } from "./sidecar-file.ts";

export interface AskedPicture {
  path: string;
  name: string;
  /** The names of the other pictures beside it that have the same stem. */
  twins: string[];
}

/** A source's files in one folder, or in the whole archive. Its methods throw if a file that they need is damaged. */
export interface Sidecars {
  /** What they say about a picture, the surest first. */
  about(picture: AskedPicture): Statement[];
  /** For a picture that none of the source's files names: what they say about one that it was probably made from. */
  aboutOriginalOf?(picture: AskedPicture): Statement[];
  /** For such a picture, if it is surely an edit: the stem of its original. */
  originalStemOf?(picture: AskedPicture): string | undefined;
  /** The names or stems of the pictures that they speak of. Some of these may be missing. */
  subjects?: string[];
  album?: AlbumFacts;
}

/** Reads one file, within bounds. `isForFolder` says that it speaks of all the pictures in its folder. */
export type ReadSidecar = <Value>(
  path: string,
  read: (path: string) => Value,
  isForFolder?: boolean,
) => Value | UnreadableSidecar;

export interface Source {
  /** Whether its files speak of the pictures beside them, or of pictures anywhere in the archive. */
  reach: "folder" | "archive";
  /** Whether a file of this name is one of its own. */
  owns(name: string): boolean;
  open(paths: string[], read: ReadSidecar): Sidecars;
  /** A large export comes as several zips. These are the names of the folders that they unpack to. */
  exportPart?: RegExp;
  /** For a picture that none of its files names: the mark that its place in an export shows. It throws in doubt. */
  markOfUnlisted?(path: string): Mark | undefined;
  /** The mark of a folder that the program names, for all that is under it. */
  markOfFolder?(folder: string): Mark | undefined;
}

export function orThrow<Value>(value: Value | UnreadableSidecar): Value {
  if (value instanceof UnreadableSidecar) throw value;
  return value;
}

/** One file that speaks of a whole folder's pictures. */
export interface FolderList {
  album?: AlbumFacts;
  /** The pictures that it names. */
  names: string[];
  about(name: string): Statement[];
}

/** `open`, for a source that keeps a list in each folder. */
export function openLists(readList: (path: string) => FolderList): Source["open"] {
  return (paths, read) => {
    const lists = paths.map((file) => ({ file, list: read(file, readList, true) }));
    const readable = lists.flatMap(({ list }) => (list instanceof UnreadableSidecar ? [] : list));
    return {
      about: ({ name }) =>
        lists.flatMap(({ file, list }) =>
          orThrow(list)
            .about(name)
            .map((statement) => ({ ...statement, file })),
        ),
      subjects: readable.flatMap(({ names }) => names),
      album: readable.find(({ album }) => album?.title ?? album?.description)?.album,
    };
  };
}
