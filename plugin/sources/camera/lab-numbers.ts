import { append } from "../../lists.ts";
import { parseIdentifier } from "../../photoml/new-ids.ts";

/** One way to take frame numbers from the scans' names: the scans of each number, with the latest edit first. */
export type Numbering<File> = Map<string, File[]>;
type Named = { stem: string };

/** A number, with the A of a frame such as 12A. */
const NUMBER = /\d+(?:a(?![a-z]))?/gi;
/** The 08 of `2024r01f08n02`. */
const FRAME_IN_IDENTIFIER = /(?<=[fd])\d+a?(?=(n\d+)?$)/i;
/** Labs join an order's number and the frame's into one: `000041230005`. */
const SHORTEST_JOINED_NUMBER = 6;
const MOST_VERSIONS = 3;
/** A long roll of half frames. Larger numbers in scans' names come from the scanner's counter. */
const HIGHEST_FRAME_NUMBER = 80;

/** `8` for `08` and `8a` for `08A`. Undefined for an id that is not a frame's number. */
export function numberKey(id: string): string | undefined {
  return /^\d+a?$/i.test(id) ? id.replace(/^0+(?=\d)/, "").toLowerCase() : undefined;
}

function numberingOf<File extends Named>(
  scans: File[],
  numberIn: (stem: string) => RegExpExecArray | null | undefined,
): Numbering<File> | undefined {
  const found = scans.flatMap((scan) => {
    const match = numberIn(scan.stem);
    return match ? { scan, number: match[0], before: scan.stem.slice(0, match.index) } : [];
  });
  const order = found[0]?.number.replace(/\d\da?$/i, "") ?? "";
  const isJoined = order.length + 2 >= SHORTEST_JOINED_NUMBER && found.every(({ number }) => number.startsWith(order));
  const numbering: Numbering<File> = new Map();
  const starts = new Map<string, string>();
  for (const { scan, number, before } of found.toReversed()) {
    const key = numberKey(isJoined ? number.slice(order.length) : number);
    // `08` and `08-edit` are versions of one frame, but `a08` and `b08` are not.
    if (key === undefined || (starts.get(key) ?? before) !== before) return undefined;
    starts.set(key, before);
    append(numbering, key, scan);
  }
  // A number that most names share is the roll's or the year's.
  const isOfFrames = numbering.size * MOST_VERSIONS >= found.length && (numbering.size > 1 || found.length === 1);
  return isOfFrames && found.length * 2 > scans.length ? numbering : undefined;
}

/** The ways to number these scans, starting with the last number in each name. */
export function numberingsOf<File extends Named>(scans: File[]): Numbering<File>[] {
  const numberings = scans.every(({ stem }) => parseIdentifier(stem)?.frameId)
    ? [numberingOf(scans, (stem) => FRAME_IN_IDENTIFIER.exec(stem))]
    : [-1, -2, -3, 0, 1, 2].map((index) => numberingOf(scans, (stem) => [...stem.matchAll(NUMBER)].at(index)));
  return numberings.filter((numbering) => numbering !== undefined);
}

/** The frames of one roll, if every scan's name has a number that could be on the film's edge. */
export function framesNumberedIn<File extends Named>(scans: File[]): [number: string, scans: File[]][] | undefined {
  const numbering = numberingsOf(scans).find(
    (numbering) =>
      [...numbering.values()].flat().length === scans.length && highestIn(numbering.keys()) <= HIGHEST_FRAME_NUMBER,
  );
  return numbering && [...numbering].map(([number, scans]) => [number.toUpperCase(), scans]);
}

export function highestIn(keys: Iterable<string>): number {
  return [...keys].reduce((most, key) => Math.max(most, parseInt(key)), 0);
}
