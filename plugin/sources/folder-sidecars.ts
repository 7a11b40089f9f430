import { join } from "node:path";
import { fileNamesIn } from "../files/placeholders.ts";
import { append } from "../lists.ts";
import { isClipName, isPictureName, kindOfFile } from "../media/formats.ts";
import { unreadableFile } from "../media/unreadable.ts";
import { nameKey, originalStemOf, rootStemOf, stemOf } from "./file-names.ts";
import { finderByStem } from "./named-sidecars.ts";
import { sourceOfDuplicate } from "./programs/darktable.ts";
import type { AskedPicture, ReadSidecar, Sidecars, Source } from "./source.ts";
import { SOURCES } from "./table.ts";

/** The sidecars in one folder. It lists the folder itself, so that no rule for skipping files can hide one. */
export class FolderSidecars {
  /** Only the sources that have files here. */
  readonly bySource = new Map<Source, Sidecars>();
  /** The paths of the XMP sidecars `stem.xmp`, where a stem is `a` or `a.jpg`. */
  readonly xmpNamed: (stem: string) => string[];
  /** The paths of `stem.THM`, the small JPEG in which older cameras keep a clip's tags. */
  readonly thmNamed: (stem: string) => string[];
  readonly #folder: string;
  /** The names of pictures, by the key of their stem. */
  readonly #pictures = new Map<string, string[]>();
  /** Files that a sidecar names but that are missing, by the key of their stem. */
  readonly #missing = new Map<string, string[]>();
  /** The same for videos, whose marks count only for other videos. */
  readonly #missingVideos = new Map<string, string[]>();

  constructor(folder: string, read: ReadSidecar) {
    this.#folder = folder;
    let names: string[];
    try {
      // macOS leaves `._NAME` beside each file on other systems' disks.
      names = fileNamesIn(folder).filter((name) => !name.startsWith("._"));
    } catch (error) {
      throw unreadableFile(error);
    }
    const pathsOf = (isWanted: (name: string) => boolean): string[] =>
      names.filter(isWanted).map((name) => join(folder, name));
    for (const source of SOURCES.filter(({ reach }) => reach === "folder")) {
      const paths = pathsOf((name) => source.owns(name));
      if (paths.length > 0) this.bySource.set(source, source.open(paths, read));
    }
    const xmp = pathsOf((name) => kindOfFile(name) === "sidecar");
    this.xmpNamed = finderByStem(xmp);
    this.thmNamed = finderByStem(pathsOf((name) => /\.thm$/i.test(name)));
    for (const name of names.filter(isPictureName)) append(this.#pictures, nameKey(stemOf(name)), name);
    const subjects = [...this.bySource.values()].flatMap(({ subjects = [] }) => subjects);
    this.#findMissing(names, [...xmp.map(stemOf), ...subjects]);
  }

  /** A picture of this folder, as sources are asked about it. */
  picture(name: string): AskedPicture {
    const alike = this.#pictures.get(nameKey(stemOf(name))) ?? [];
    const twins = alike.filter((other) => other !== name && stemOf(other) === stemOf(name));
    return { path: join(this.#folder, name), name, twins };
  }

  /** Such as the original of an edit, or a JPEG's HEIC or RAW, where only its sidecar is left, or a duplicate in darktable. */
  missingSourcesOf(name: string): string[] {
    const stems = [stemOf(name), originalStemOf(stemOf(name)) ?? [], rootStemOf(stemOf(name))].flat();
    const lists = isClipName(name) ? [this.#missing, this.#missingVideos] : [this.#missing];
    return [...new Set(stems.map(nameKey))].flatMap((stem) => lists.flatMap((list) => list.get(stem) ?? []));
  }

  /** Whether a picture of this stem is here, or was: a sidecar names it. */
  hasPicture(stem: string): boolean {
    return [this.#pictures, this.#missing].some((names) => names.get(nameKey(stem))?.some(isPictureName));
  }

  #findMissing(names: string[], subjects: string[]): void {
    const pictures = names.filter(isPictureName);
    const videos = names.filter((name) => isClipName(name));
    const present = new Set([...pictures, ...pictures.map(stemOf), ...videos].map(nameKey));
    for (const name of new Set(subjects.map(nameKey).filter((name) => !present.has(name)))) {
      const kind = kindOfFile(name);
      const source = sourceOfDuplicate(name);
      if (source) append(this.#missing, stemOf(source), name);
      append(kind === "video" ? this.#missingVideos : this.#missing, kind ? stemOf(name) : name, name);
    }
  }
}
