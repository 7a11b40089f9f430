// Google Takeout: a JSON file for each picture, and one for each album.
import { basename, dirname, extname } from "node:path";
import { append } from "../../lists.ts";
import { isClipName } from "../../media/formats.ts";
import { nameKey, stemOf } from "../file-names.ts";
import type { Mark, Statement } from "../metadata.ts";
import { UnreadableSidecar, type AlbumFacts } from "../sidecar-file.ts";
import { orThrow, type AskedPicture, type ReadSidecar, type Sidecars, type Source } from "../source.ts";
import { readTakeout, type TakeoutFile } from "./takeout-json.ts";
import { cutNameOf, keysOfJson, keysOfPicture, stemKeyOfJson, stemKeysAbove } from "./takeout-names.ts";
import { withoutAnySuffix, withoutJsonSuffix } from "./takeout-names.ts";

type Json = TakeoutFile | UnreadableSidecar;

const MARKED_FOLDERS: [RegExp, Mark][] = [
  [/^(trash|bin|papierkorb|corbeille|papelera|cestino|lixeira|lixo|prullenbak|kosz|корзина|ゴミ箱)$/i, "deleted"],
  [/^(archive?|archivo|archivio|arquivo|archief|archiwum|архив|アーカイブ)$/i, "hidden"],
  [/^(locked folder|gesperrter ordner|dossier verrouillé|carpeta (bloqueada|privada)|cartella protetta)$/i, "hidden"],
];

/** What the name of `Takeout/Google Photos/Trash` says of a picture whose JSON is in a zip that was not unpacked. */
function markOfUnlisted(path: string): Mark | undefined {
  const folder = dirname(path);
  if (!/^google\s|\sgoogle$/i.test(basename(dirname(folder)))) return undefined;
  return MARKED_FOLDERS.find(([names]) => names.test(basename(folder).normalize("NFC")))?.[1];
}

class TakeoutFolder implements Sidecars {
  readonly subjects: string[];
  readonly album: AlbumFacts = {};
  readonly #byKey = new Map<string, Json[]>();
  readonly #byCutName = new Map<string, Json[]>();
  /** Whatever the picture's extension. */
  readonly #byStem = new Map<string, Json[]>();

  constructor(paths: string[], read: ReadSidecar) {
    this.subjects = paths.map((path) => withoutJsonSuffix(stemOf(path)));
    for (const file of paths) {
      const json = read(file, (path): TakeoutFile => ({ ...readTakeout(path), file }));
      for (const key of keysOfJson(basename(file))) append(this.#byKey, key, json);
      append(this.#byStem, stemKeyOfJson(basename(file)), json);
      if (json instanceof UnreadableSidecar) continue;
      const cutName = json.pictureName && cutNameOf(json.pictureName);
      if (cutName) append(this.#byCutName, nameKey(cutName), json);
      this.album.title ??= json.album?.title;
      this.album.description ??= json.album?.description;
    }
  }

  about(picture: AskedPicture): Statement[] {
    return this.#jsonFor(picture).map(orThrow);
  }

  /** An edit has no JSON file, and its name ends in a word of the owner's language. */
  originalStemOf({ name }: AskedPicture): string | undefined {
    const stem = withoutAnySuffix(stemOf(name));
    const isTakeouts = (json: Json): boolean => !(json instanceof UnreadableSidecar) && json.isForPicture === true;
    return stem && this.#jsonFor({ name: stem + extname(name), twins: [] }).some(isTakeouts) ? stem : undefined;
  }

  aboutOriginalOf(picture: AskedPicture): Statement[] {
    const stem = this.originalStemOf(picture);
    if (stem) return this.#jsonFor({ name: stem + extname(picture.name), twins: [] }).map(orThrow);
    // A numbered copy, or the clip of a Live Photo. It may be another picture, so it takes the marks and no facts.
    const nearest = stemKeysAbove(stemOf(picture.name)).find((key) => this.#byStem.has(key));
    const all = nearest === undefined ? [] : (this.#byStem.get(nearest) ?? []).map(orThrow);
    const isStill = !isClipName(picture.name);
    return all
      .filter(({ marks = [], pictureName = "" }) => marks.length > 0 && !(isStill && isClipName(pictureName)))
      .map(({ marks, file }) => ({ metadata: {}, marks, file }));
  }

  #jsonFor({ name, twins }: Omit<AskedPicture, "path">): Json[] {
    const byName = new Set(keysOfPicture(name).flatMap((key) => this.#byKey.get(key) ?? []));
    // Two long names that are cut alike differ only in their titles.
    const byTitle = this.#byCutName.get(nameKey(name)) ?? [];
    if (byTitle.length === 1) return [...byTitle, ...[...byName].filter((json) => json instanceof UnreadableSidecar)];
    // `a.json` may be that of the `a.png` beside it.
    const twinKeys = twins.map(nameKey);
    return [...byName].filter(
      (json) => json instanceof UnreadableSidecar || !twinKeys.includes(nameKey(json.pictureName ?? "")),
    );
  }
}

export const takeout: Source = {
  reach: "folder",
  owns: (name) => /\.json$/i.test(name),
  open: (paths, read) => new TakeoutFolder(paths, read),
  // `Takeout`, `Takeout 2`, `takeout-20240101T120000Z-002`.
  exportPart: /^takeout(?![a-z])/i,
  markOfUnlisted,
};
