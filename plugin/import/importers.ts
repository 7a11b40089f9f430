import { canonEos1v } from "./apps/canon-eos-1v.ts";
import { exifNotesCsv } from "./apps/exif-notes-csv.ts";
import { exifNotesJson } from "./apps/exif-notes-json.ts";
import { exifTool } from "./apps/exiftool.ts";
import { filmRolls } from "./apps/film-rolls.ts";
import { lightme } from "./apps/lightme.ts";
import { nikonMv1 } from "./apps/nikon-mv1.ts";
import type { Importer } from "./log.ts";
import { spreadsheet } from "./tables/spreadsheet.ts";

/** A file goes to the first that recognises it, so the most general is last. A new format is one more entry. */
export const IMPORTERS: Importer[] = [
  exifNotesJson,
  lightme,
  exifTool,
  filmRolls,
  exifNotesCsv,
  canonEos1v,
  nikonMv1,
  spreadsheet,
];
