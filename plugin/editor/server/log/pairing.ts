import { textIn } from "../../../import/log.ts";
import { ScanNames } from "../../../import/scans/by-name.ts";
import { numberKey } from "../../../sources/camera/lab-numbers.ts";
import { namedFiles } from "../../../import/scans/links.ts";
import { pairRoll } from "../../../import/scans/pair-roll.ts";
import { idsOf } from "../../../import/scans/pair-scans.ts";
import type { Scan } from "../../../import/scans/scan-folder.ts";
import { compareEdgeNumbers } from "../../../catalogue/join/folder-records.ts";
import { termKey } from "../../../photoml/facts.ts";
import type { LogChoices, Pairing } from "../../protocol.ts";
import type { Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { scanOf, type Row } from "./read.ts";

// Says which frame each row of a log is about.

/** For each row, the id of its frame. */
type Targets = (string | undefined)[];

/** Film has both a frame 00 and a frame 0. */
const keyOf = (number: string): string => (/^00a?$/i.test(number) ? undefined : numberKey(number)) ?? termKey(number);

/** Frames by the numbers on the film's edge. A frame of a folder has one only once it is given one. */
function byEdgeNumber({ frames, isFolder }: Workspace): Map<string, string> {
  const numberOf = ({ expanded }: Frame): string | undefined => expanded.attributes.fn?.trim() || undefined;
  const ids = isFolder
    ? []
    : frames.flatMap((frame) => (numberOf(frame) ? [] : [[keyOf(frame.id), frame.id] as const]));
  const numbers = frames.flatMap((frame) =>
    [numberOf(frame)].flatMap((fn) => (fn ? [[keyOf(fn), frame.id] as const] : [])),
  );
  // Of two frames with one number, the first is meant.
  return new Map([...ids.reverse(), ...numbers.reverse()]);
}

function targetsBy(rows: Row[], workspace: Workspace): Record<Pairing, Targets> & { usual: Pairing } {
  const frames = workspace.isFolder
    ? workspace.frames.toSorted((a, b) => compareEdgeNumbers(a.expanded.attributes.fn, b.expanded.attributes.fn))
    : workspace.frames;
  const scans = frames.map(scanOf);
  const ids = new Map<Scan | undefined, string>(scans.map((scan) => [scan, scan.id]));
  const onlyOne = (found: Scan[]): string | undefined => (found.length === 1 ? ids.get(found[0]) : undefined);

  const scanNames = new ScanNames(scans);
  const frameIds = new Set(ids.values());
  const names = rows.map(({ entry }) => {
    const written = textIn(entry, "frame");
    const found = [
      ...namedFiles(entry).map((name) => scanNames.find(name, "")),
      ...idsOf(entry).flatMap((id) => [scanNames.find(id, ""), scanNames.findLike(id)]),
    ];
    // Our own export names each frame by its id.
    const own = entry.exportedFrom && written !== undefined && frameIds.has(written) ? written : undefined;
    return own ?? found.map(onlyOne).find(Boolean);
  });

  const edges = byEdgeNumber(workspace);
  const inNames = pairRoll(rows, scans, { reverse: false, pair: "numbers" });
  const numbers = rows.map(({ id, fn }, index) => {
    if (edges.size > 0) return edges.get(keyOf(fn ?? id));
    return "scans" in inNames ? ids.get(inNames.scans[index]?.at(-1)) : undefined;
  });

  const hasNumbers = rows.some(
    ({ entry }) => entry.is !== "roll" && (textIn(entry, "frame") ?? textIn(entry, "itemId")),
  );
  const usual = names.some(Boolean) ? "names" : hasNumbers && numbers.some(Boolean) ? "numbers" : "position";
  const position = rows.map((_, index) => frames[index]?.id);
  const reversed = rows.map((_, index) => frames[frames.length - 1 - index]?.id);
  return { names, numbers, position, reversed, usual };
}

/** The row of each frame. A frame has at most one, and the user's own choice comes first. */
export function pairRows(
  rows: Row[],
  choices: LogChoices,
  workspace: Workspace,
): { pairing: Pairing; paired: Map<string, Row> } {
  const targets = targetsBy(rows, workspace);
  const pairing = choices.pairing ?? targets.usual;
  const chosen = new Map(Object.entries(choices.pairs ?? {}));
  const candidates = [
    ...rows.map((row) => [chosen.get(row.id), row] as const),
    ...rows.map((row, index) => [chosen.has(row.id) ? undefined : targets[pairing][index], row] as const),
  ];
  const free = new Set(workspace.frames.map(({ id }) => id));
  const paired = new Map<string, Row>();
  for (const [frame, row] of candidates) if (frame && free.delete(frame)) paired.set(frame, row);
  return { pairing, paired };
}
