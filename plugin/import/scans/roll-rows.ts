import { counted } from "../../diagnostics/print.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { FIELDS } from "../fields/vocabulary.ts";
import { cell, textIn, type Cell, type Entry } from "../log.ts";
import { framesNumberedIn } from "../../sources/camera/lab-numbers.ts";
import type { Scan } from "./scan-folder.ts";

const MOST_FRAMES_IN_A_ROW = 1000;

const countTo = (count: number): string[] => Array.from({ length: count }, (_, index) => String(index + 1));

/** Each frame's number, with its scans. */
function framesIn(scans: Scan[]): [number: string, scans: Scan[]][] {
  return framesNumberedIn(scans) ?? scans.map((scan, index) => [String(index + 1), [scan]]);
}

/** In a row about a roll, the title, notes and ISO are the roll's. */
function aboutTheRoll(row: Entry): Cell[] {
  const taken = new Set(row.cells.map(({ field }) => field));
  return row.cells.map((cell) => {
    const field = cell.field && FIELDS[cell.field].onRoll;
    if (!field || taken.has(field)) return cell;
    taken.add(field);
    return { ...cell, field };
  });
}

/**
 * Turns a row that stands for a whole roll into an entry for each scan in the roll's folder. With no scans, its
 * `frames` column gives blank frames. With neither, the row is one frame after all.
 */
export function framesOfRollRow(row: Entry, scans: Scan[], problems: Problems): [Entry, Scan[]][] {
  const written = textIn(row, "frameCount");
  const count = Number(/^\d+/.exec(written ?? "")?.[0]);
  const isCount = count >= 1 && count <= MOST_FRAMES_IN_A_ROW;
  if (scans.length === 0 && !isCount) {
    const message = `"${written}" is not a count of frames, from 1 to ${MOST_FRAMES_IN_A_ROW}; the roll is given one frame`;
    if (written !== undefined) problems.warning("no-frames", row.at, message, "Correct it, or add --scans.");
    return [[{ ...row, is: undefined }, []]];
  }
  if (scans.length === 1 && !isCount) return [[row, scans]];
  const frames = scans.length > 0 ? framesIn(scans) : countTo(count).map((number): [string, Scan[]] => [number, []]);
  if (isCount && count !== frames.length) {
    const message = `this roll has ${counted(count, "frame")}, but its folder has ${counted(frames.length, "scan")}; each scan becomes a frame`;
    problems.warning("scan-count", row.at, message);
  }
  const cells = aboutTheRoll(row);
  return frames.map(([number, scans]) => [{ ...row, cells: [...cells, ...cell("", "frame", number)] }, scans]);
}
