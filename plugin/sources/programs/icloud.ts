import { CsvError, parse } from "csv-parse/sync";
import { utcDate } from "../dates.ts";
import { nameKey } from "../file-names.ts";
import type { Statement } from "../metadata.ts";
import { openLists, type FolderList, type Source } from "../source.ts";
import { BadSidecar, FAVOURITE, isSet, readSidecarText } from "../sidecar-file.ts";

const MAX_BYTES = 32e6;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MARK_COLUMNS = ["deleted", "hidden"] as const;

/** From `Monday May 06,2019 9:30 AM GMT`. */
function dateOf(text: string): string | undefined {
  const [, name = "", day, year, hour, minute, half] =
    /\b([a-z]{3})[a-z]{0,6} (\d\d?), ?(\d{4}) (\d\d?):(\d\d)\s?([ap])m (?:gmt|utc)$/.exec(
      text.toLowerCase().replace(/\s+/g, " ").trim(),
    ) ?? [];
  const month = MONTHS.indexOf(name);
  const hours = (Number(hour) % 12) + (half === "p" ? 12 : 0);
  return month < 0 ? undefined : utcDate(Date.UTC(Number(year), month, Number(day), hours, Number(minute)));
}

const columnKey = (name: string): string => name.toLowerCase().replace(/[\s_]/g, "");

/** Calls `take` with each row that is not blank, as a way to get its cells by their columns' names. */
function readRows(text: string, take: (cell: (column: string) => string) => void): void {
  // iCloud itself writes empty lists.
  if (text.trim() === "") return;
  // A spreadsheet may put `sep=;` or a title above the header.
  const linesAbove = text.split("\n", 20).findIndex((line) => /\bimg[ _]?name\b/i.test(line));
  const delimiter = /[,;\t|]/.exec(text.split("\n", 20)[linesAbove] ?? "")?.[0];
  if (!delimiter) throw new BadSidecar("it has no header row with the column imgName", 1);

  let columns: string[] | undefined;
  const takeRecord = (cells: string[], { lines }: { lines: number }): null => {
    const header = (columns ??= cells.map(columnKey));
    const lastNeeded = Math.max(...MARK_COLUMNS.map((column) => header.indexOf(column)));
    if (!MARK_COLUMNS.some((column) => header.includes(column))) {
      throw new BadSidecar("it has neither of the columns hidden and deleted", lines);
    }
    if (cells.every((cell) => cell === "") || cells.map(columnKey).includes("imgname")) return null;
    if (cells.length <= lastNeeded || cells.slice(header.length).some((cell) => cell !== "")) {
      throw new BadSidecar(`a row has ${cells.length} cells, and the header has ${header.length}`, lines);
    }
    take((column) => cells[header.indexOf(column)] ?? "");
    return null;
  };
  try {
    const options = { delimiter, record_delimiter: "\n", relax_column_count: true, trim: true };
    parse(text, { ...options, from_line: linesAbove + 1, on_record: takeRecord });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new BadSidecar("a quote is not closed, or is out of place", Number(error.lines));
  }
}

function readIcloud(path: string): FolderList {
  const byName = new Map<string, Statement>();
  readRows(readSidecarText(path, MAX_BYTES), (cell) => {
    const name = nameKey(cell("imgname"));
    const earlier = byName.get(name);
    const metadata = {
      DateTimeOriginal: dateOf(cell("originalcreationdate")),
      Rating: /^(yes|true|1)$/i.test(cell("favorite")) ? FAVOURITE : undefined,
    };
    // Where two pictures had one name, nothing tells which row is whose.
    byName.set(name, {
      metadata: earlier ? {} : metadata,
      marks: MARK_COLUMNS.filter((mark) => isSet(cell(mark)) || earlier?.marks?.includes(mark)),
    });
  });
  return {
    names: [...byName.keys()],
    about(name) {
      const own = byName.get(nameKey(name));
      // The second picture of a name gets a number in the folder, but not in the list.
      const unnumbered = byName.get(nameKey(name.replace(/(?: ?\(\d+\)|-\d)(?=\.\w+$)/, "")));
      return own ? [own] : unnumbered ? [{ metadata: {}, marks: unnumbered.marks }] : [];
    },
  };
}

export const icloud: Source = {
  reach: "folder",
  owns: (name) => /^Photo[ _-]?Details.*\.csv$/i.test(name),
  open: openLists(readIcloud),
  // `iCloud Photos Part 1 of 2`, in the owner's language.
  exportPart: /(?<![a-z])icloud(?![a-z])/i,
};
