import { counted } from "../../diagnostics/print.ts";
import type { NumberedFrame } from "../ids.ts";
import { textIn } from "../log.ts";
import { highestIn, numberingsOf, numberKey, type Numbering } from "../../sources/camera/lab-numbers.ts";
import type { Scan } from "./scan-folder.ts";

export interface PairingChoice {
  reverse: boolean;
  /** Decides where the evidence does not. */
  pair?: "numbers" | "position";
}

/** `scans` has one list for each frame. */
export type RollPairing = { by: "numbers" | "position"; scans: Scan[][] } | { why: string };

/** A roll's last frames are often missing from its log. A scanner's own counter runs further than this. */
const FRAMES_PAST_THE_LOG = 3;

/** Undefined unless the log gives each frame a number of its own. */
function frameNumbers(frames: NumberedFrame[]): (string | undefined)[] | undefined {
  const keys = frames.map(({ id, entry }) =>
    (textIn(entry, "frame") ?? textIn(entry, "itemId")) ? numberKey(id) : undefined,
  );
  const known = keys.filter((key) => key !== undefined);
  return known.length * 2 > keys.length && new Set(known).size === known.length ? keys : undefined;
}

/**
 * 3 if both sides have the same numbers, 2 if one side has all of the other's, 1 if they overlap as the numbers of
 * one roll would, and 0 if the scans' numbers must be something else.
 */
function fitOf(numbering: Numbering<Scan>, numbers: string[]): number {
  const shared = numbers.filter((number) => numbering.has(number)).length;
  if (shared === 0) return 0;
  if (shared === numbers.length || shared === numbering.size) return numbers.length === numbering.size ? 3 : 2;
  const startsAtOne = numbering.has("1") || numbering.has("0");
  return startsAtOne || highestIn(numbering.keys()) <= highestIn(numbers) + FRAMES_PAST_THE_LOG ? 1 : 0;
}

function areSame(a: Scan[][], b: Scan[][]): boolean {
  return a.every((scans, index) => scans.length === b[index]?.length && scans[0] === b[index][0]);
}

/** Pairs by the numbers in the scans' names, or else by position. Where two readings differ, it takes neither. */
export function pairRoll(frames: NumberedFrame[], scans: Scan[], { reverse, pair }: PairingChoice): RollPairing {
  const inOrder = reverse ? scans.toReversed() : scans;
  const byPosition = { by: "position", scans: frames.map((_, index) => inOrder.slice(index, index + 1)) } as const;
  if (pair === "position") return byPosition;

  const keys = (reverse ? undefined : frameNumbers(frames)) ?? [];
  const numbers = keys.filter((key) => key !== undefined);
  const readings = numberingsOf(scans).map((numbering) => ({
    fit: fitOf(numbering, numbers),
    scans: keys.map((key) => (key === undefined ? [] : (numbering.get(key) ?? []))),
  }));
  const bestFit = Math.max(1, ...readings.map(({ fit }) => fit));
  const [reading, ...rivals] = readings.filter(({ fit }) => fit === bestFit);
  const countsAgree = frames.length === scans.length;

  if (!reading) {
    if (countsAgree && !pair) return byPosition;
    const counts = `${counted(frames.length, "frame")} and ${counted(scans.length, "scan")}`;
    return { why: reverse ? `there are ${counts}` : `there are ${counts}, and their numbers do not match` };
  }
  if (!pair && rivals.some((rival) => !areSame(rival.scans, reading.scans))) {
    return { why: "the scans' names hold more than one number that could be the frame's" };
  }
  if (!pair && bestFit === 1 && countsAgree) return { why: "the scans' numbers and their order give different pairs" };
  return { by: "numbers", scans: reading.scans };
}
