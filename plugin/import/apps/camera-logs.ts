import { FIELDS, type FieldName } from "../fields/vocabulary.ts";
import { addCells, cell, textIn, type Cell, type Entry, type Importer, type Row } from "../log.ts";
import { columnNamed } from "../tables/columns.ts";
import { tableEntries } from "../tables/table-entries.ts";
import { findTable } from "../tables/table.ts";

/** A log that a camera keeps itself. Each film has a few lines about it, then a table of its frames. */
export interface CameraLog {
  name: string;
  isFilmStart: (row: Row) => boolean;
  /** Reads the lines from a film's start to its table. */
  filmCells: (lines: Row[]) => Cell[];
  /** For the headers that the vocabulary lacks, or reads in another way. */
  columns: Record<string, FieldName>;
  /** Corrects a frame's cells, and drops what the camera writes where nothing was set. */
  frameCells: (cells: Cell[]) => Cell[];
}

/** A camera logs each exposure of a multiple exposure under the same number. The later ones go into the note. */
function withExposuresJoined(entries: Entry[]): Entry[] {
  const frames: Entry[] = [];
  for (const entry of entries) {
    const last = frames.at(-1);
    if (!last || textIn(last, "frame") !== textIn(entry, "frame")) {
      frames.push(entry);
      continue;
    }
    const isNew = ({ label, text }: Cell): boolean =>
      !last.cells.some((own) => own.label === label && own.text === text);
    const changes = entry.cells.filter(isNew);
    const shown = changes.filter(({ field }) => field && !FIELDS[field].isPrivate);
    const settings = shown.map(({ label, text }) => `${label} ${text}`).join(", ") || "the same settings";
    addCells(last, [
      ...cell("Further exposure", "otherNote", settings),
      ...changes.filter((change) => !shown.includes(change)),
    ]);
  }
  return frames;
}

function isHeader({ cells }: Row): boolean {
  const fields = cells.map((text) => columnNamed(text).field);
  return fields.includes("frame") && !fields.includes("roll");
}

export function cameraImporter({ name, isFilmStart, filmCells, columns, frameCells }: CameraLog): Importer {
  const own = Object.entries(columns).map(([header, field]) => ({ header, field }));
  return {
    name,
    read(log, problems) {
      const table = findTable(log);
      if (!table || ![...table.above(), table.header].some(isFilmStart)) return undefined;
      const rows = [...table.above(), table.header, ...table.below(problems)].filter(({ cells }) =>
        cells.some(Boolean),
      );
      const starts = rows.flatMap((row, index) => (isFilmStart(row) ? index : []));
      return starts.flatMap((start, index) => {
        const film = rows.slice(start, starts[index + 1]);
        const header = film.find(isHeader);
        if (!header) {
          problems.warning(
            "row-skipped",
            { file: log.file, line: film[0]?.line },
            "this film has no table of frames; skipped",
          );
          return [];
        }
        const shared = filmCells(film.slice(0, film.indexOf(header)));
        const below = film.slice(film.indexOf(header) + 1);
        const entries = tableEntries(
          { ...log, choices: [...own, ...log.choices] },
          { ...table, header },
          below,
          problems,
        );
        return withExposuresJoined(entries.map(({ at, cells }) => ({ at, cells: [...shared, ...frameCells(cells)] })));
      });
    },
  };
}
