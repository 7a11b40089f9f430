import { basename, extname } from "node:path";

export function stemOf(path: string): string {
  return basename(path, extname(path)).normalize("NFC");
}

/** The key under which two spellings are one name: letter case and Unicode form don't count. */
export function nameKey(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

/** What Google Photos adds to the name of an edit, by language, and then what Lightroom adds. */
const EDIT_WORDS =
  "edited|bearbeitet|modifié|modificato|editado|editada|ha editado|editat|bewerkt|edytowane|redigerad|redigeret|" +
  "redigert|muokattu|upraveno|szerkesztve|düzenlendi|измененный|編集済み|수정됨|已修改|已編輯|" +
  "edit|modifier|modifica|editar|bewerken|redigera|編集|编辑";
const EDIT_SUFFIX = new RegExp(
  `^(.+)(?:[-_](?:${EDIT_WORDS})(?:-\\d{1,2})?| \\((?:${EDIT_WORDS})\\))(\\(\\d+\\))?$`,
  "iu",
);

/** Takeout cuts a picture's stem at this many UTF-16 units, even inside the suffix of an edit. */
export const TAKEOUT_STEM_LENGTH = 47;

function withoutCutSuffix(stem: string): string | undefined {
  const dash = stem.lastIndexOf("-");
  if (stem.length !== TAKEOUT_STEM_LENGTH || dash < 1) return undefined;
  const start = nameKey(stem.slice(dash + 1));
  return EDIT_WORDS.split("|").some((word) => word.startsWith(start)) ? stem.slice(0, dash) : undefined;
}

/** `dune(1)` for `dune-edited(1)`, and nothing for a stem with no such suffix. */
export function withoutEditSuffix(stem: string): string | undefined {
  const [, start, number = ""] = EDIT_SUFFIX.exec(stem) ?? [];
  return start ? start + number : withoutCutSuffix(stem);
}

/** For the stem of an edited copy, such as `dune-edited` or an iPhone's `IMG_E0412`, that of its original. */
export function originalStemOf(stem: string): string | undefined {
  const isFromIphone = /^(?:IMG_|[A-Z]{4})E\d{4}(?!\d)/i.test(stem);
  return withoutEditSuffix(stem) ?? (isFromIphone ? stem.slice(0, 4) + stem.slice(5) : undefined);
}

/** What file managers, phones and editors add when they save a copy or an effect beside a picture. */
const COPY_SUFFIX =
  /^(.+?)(?:(?: - | |[-_])(?:copy|kopie|copie|copia|cópia|kopia|のコピー|コピー)(?: ?\(?\d{1,2}\)?)?| \((?:another )?copy(?: \d)?\)|~\d{1,2}|_v\d{1,2}|-(?:effects|smile|mix|enhanced(?:-[a-z]{2})?|hdr|pano)|_DxO\w{0,20})$/iu;

/** Windows XP and Google Drive put their word first. */
const COPY_PREFIX = /^(?:copy|kopie|copie|copia|cópia) (?:\(\d{1,2}\) )?(?:of|von|van|de|di) (.+)$/iu;

/** A Pixel names the files of one shot `X.RAW-01.COVER.jpg` and `X.RAW-02.ORIGINAL.dng`, or `X.MP.jpg` and `X.dng`. */
const PIXEL_SUFFIX = /(?<=\d)(?:\.[A-Z_]+-\d\d(?:\.[A-Z_]+)+|\.MP)$/i;

/** The stem that a shot's RAW file and JPEG share. For most cameras, that is the whole stem. */
export function shotStemOf(stem: string): string {
  if (!stem.includes(".")) return stem;
  return stem.replace(/\.NIGHT(?=\.|$)/i, "").replace(PIXEL_SUFFIX, "");
}

/** The stem that is left when every mark of an edit or a copy is taken off. */
export function rootStemOf(stem: string): string {
  const shorter = originalStemOf(stem) ?? (COPY_SUFFIX.exec(stem) ?? COPY_PREFIX.exec(stem))?.[1];
  return shorter === undefined ? shotStemOf(stem) : rootStemOf(shorter);
}
