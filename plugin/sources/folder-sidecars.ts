import { extname, join } from "node:path";
import { listFolder } from "../files/list-folder.ts";
import { isPictureName, kindOfFile } from "../media/formats.ts";
import { unreadableFile, UnreadablePicture } from "../media/unreadable.ts";
import { nameKey, originalStemOf, rootStemOf, stemOf } from "./file-names.ts";
import type { Statement } from "./metadata.ts";
import { readAppleEdits } from "./programs/apple-edits.ts";
import { sourceOfDuplicate } from "./programs/darktable.ts";
import { isIcloudFile, readIcloud } from "./programs/icloud.ts";
import { isPicasaFile, readPicasa } from "./programs/picasa.ts";
import { readRawTherapee } from "./programs/rawtherapee.ts";
import { UnreadableSidecar, type AlbumFacts } from "./sidecar-file.ts";
import { cutNameOf, keysOfJson, keysOfPicture, withoutJsonSuffix } from "./programs/takeout-names.ts";
import { readTakeout, type TakeoutFile } from "./programs/takeout.ts";

/** One file that speaks of a whole folder's pictures. */
export interface FolderSidecar {
  album?: AlbumFacts;
  /** The pictures that it names. */
  names: string[];
  about(name: string): Statement[];
}

/** Throws an `UnreadablePicture` for a file that must not be opened. */
export type CheckAccess = (path: string) => void;

type Json = TakeoutFile | UnreadableSidecar;

function append<Value>(map: Map<string, Value[]>, key: string, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The name or stem of a sidecar's picture, as a list of one. It is empty for any other file. */
function subjectsOf(sidecar: string): string[] {
  if (/\.json$/i.test(sidecar)) return [withoutJsonSuffix(stemOf(sidecar))];
  return /\.(xmp|pp3)$/i.test(sidecar) ? [stemOf(sidecar)] : [];
}

function orThrow<Value>(value: Value | UnreadableSidecar): Value {
  if (value instanceof UnreadableSidecar) throw value;
  return value;
}

/** The sidecars in one folder. It lists the folder itself, so that no rule for skipping files can hide one. */
export class FolderSidecars {
  readonly #folder: string;
  readonly #checkAccess: CheckAccess;
  /** The names of pictures and of single pictures' sidecars, by the key of their stem. */
  readonly #byStem = new Map<string, string[]>();
  readonly #lists: (FolderSidecar | UnreadableSidecar)[] = [];
  readonly #jsonByKey = new Map<string, Json[]>();
  readonly #jsonByCutName = new Map<string, Json[]>();
  readonly #albums: AlbumFacts[] = [];
  /** The files that sidecars speak of and that are not here, by the key of their stem. */
  readonly #absent = new Map<string, string[]>();
  /** The same for videos, whose marks count only for other videos. */
  readonly #absentVideos = new Map<string, string[]>();

  constructor(folder: string, checkAccess: CheckAccess) {
    this.#folder = folder;
    this.#checkAccess = checkAccess;
    let names: string[];
    try {
      names = listFolder(folder).flatMap((entry) => (entry.kind === "folder" ? [] : entry.name));
    } catch (error) {
      throw unreadableFile(error);
    }
    for (const name of names.sort()) {
      if (isPicasaFile(name)) this.#lists.push(this.#read(name, readPicasa, true));
      else if (isIcloudFile(name)) this.#lists.push(this.#read(name, readIcloud, true));
      else if (/^(?!\._).*\.json$/is.test(name)) this.#addJson(name);
      else if (/\.(xmp|pp3|aae)$/i.test(name) || isPictureName(name)) append(this.#byStem, nameKey(stemOf(name)), name);
    }
    const lists = this.#lists.flatMap((list) => (list instanceof UnreadableSidecar ? [] : list));
    for (const { album } of lists) if (album) this.#albums.push(album);

    const [pictures, videos] = [names.filter(isPictureName), names.filter((name) => kindOfFile(name) === "video")];
    const present = new Set([...pictures, ...pictures.map(stemOf), ...videos].map(nameKey));
    const spokenOf = [...names.flatMap(subjectsOf), ...lists.flatMap((list) => list.names)].map(nameKey);
    for (const name of new Set(spokenOf.filter((name) => !present.has(name)))) {
      const kind = kindOfFile(name);
      const source = sourceOfDuplicate(name);
      if (source) append(this.#absent, stemOf(source), name);
      append(kind === "video" ? this.#absentVideos : this.#absent, kind ? stemOf(name) : name, name);
    }
  }

  /** The title and description that Takeout or Picasa gave the folder. */
  get album(): AlbumFacts {
    return {
      title: this.#albums.find(({ title }) => title)?.title,
      description: this.#albums.find(({ description }) => description)?.description,
    };
  }

  /** The paths of the XMP sidecars `stem.xmp`, where a stem is `a` or `a.jpg`. */
  xmpNamed(stem: string): string[] {
    return this.#named(stem, ".xmp").map((name) => join(this.#folder, name));
  }

  /** The names of the other pictures with the same stem, such as a JPEG's RAW file. */
  twinsOf(name: string): string[] {
    const alike = this.#byStem.get(nameKey(stemOf(name))) ?? [];
    return alike.filter((other) => other !== name && isPictureName(other) && stemOf(other) === stemOf(name));
  }

  /** Such as the original of an edit, or a JPEG's HEIC or RAW, where only its sidecar is left, or a duplicate in darktable. */
  absentSourcesOf(name: string): string[] {
    const stems = [stemOf(name), originalStemOf(stemOf(name)) ?? [], rootStemOf(stemOf(name))].flat();
    const lists = kindOfFile(name) === "video" ? [this.#absent, this.#absentVideos] : [this.#absent];
    return [...new Set(stems.map(nameKey))].flatMap((stem) => lists.flatMap((list) => list.get(stem) ?? []));
  }

  /** Whether a picture of this stem is here, or was: a sidecar names it. */
  hasPicture(stem: string): boolean {
    return [this.#byStem, this.#absent].some((names) => names.get(nameKey(stem))?.some(isPictureName));
  }

  /** What programs that write no XMP say about a picture, the surest first. A damaged sidecar throws. */
  about(name: string): Statement[] {
    return [
      ...this.#jsonFor(name).map(orThrow),
      ...this.#lists.flatMap((list) => orThrow(list).about(name)),
      ...this.#named(name, ".pp3").map((sidecar) => orThrow(this.#read(sidecar, readRawTherapee))),
      ...this.#named(stemOf(name), ".aae").map((sidecar) => orThrow(this.#read(sidecar, readAppleEdits))),
    ];
  }

  /** Where the file system tells `A.xmp` from `a.xmp`, each is for its own picture. */
  #named(stem: string, extension: string): string[] {
    const alike = (this.#byStem.get(nameKey(stem)) ?? []).filter((name) => nameKey(extname(name)) === extension);
    const exact = alike.filter((name) => stemOf(name) === stem.normalize("NFC"));
    return exact.length > 0 ? exact : alike;
  }

  #addJson(name: string): void {
    const json = this.#read(name, readTakeout);
    for (const key of keysOfJson(name)) append(this.#jsonByKey, key, json);
    if (json instanceof UnreadableSidecar) return;
    const cutName = json.pictureName && cutNameOf(json.pictureName);
    if (cutName) append(this.#jsonByCutName, nameKey(cutName), json);
    if (json.album) this.#albums.push(json.album);
  }

  #jsonFor(name: string): Json[] {
    if (this.#jsonByKey.size === 0) return [];
    const byName = new Set(keysOfPicture(name).flatMap((key) => this.#jsonByKey.get(key) ?? []));
    // Two long names that are cut alike differ only in their titles.
    const byTitle = this.#jsonByCutName.get(nameKey(name)) ?? [];
    if (byTitle.length === 1) return [...byTitle, ...[...byName].filter((json) => json instanceof UnreadableSidecar)];
    // `a.json` may be that of the `a.png` beside it.
    const twins = this.twinsOf(name).map(nameKey);
    return [...byName].filter(
      (json) => json instanceof UnreadableSidecar || !twins.includes(nameKey(json.pictureName ?? "")),
    );
  }

  #read<Value>(name: string, read: (path: string) => Value, isForFolder = false): Value | UnreadableSidecar {
    const path = join(this.#folder, name);
    try {
      this.#checkAccess(path);
      return read(path);
    } catch (error) {
      const cause = unreadableFile(error);
      if (!(cause instanceof UnreadablePicture)) throw cause;
      return new UnreadableSidecar(path, cause, isForFolder);
    }
  }
}
