import { extname } from "node:path";
import { kindOfFile } from "../../media/formats.ts";
import { nameKey, stemOf, TAKEOUT_STEM_LENGTH, withoutEditSuffix } from "../file-names.ts";

// Takeout cuts and numbers the names of its JSON files. Each side gives a few keys, and a picture and a JSON file that
// share a key belong together, so matching a folder takes linear time.

const SUFFIX = ".supplemental-metadata";
/** Of what stands before `.json` or the number, in UTF-16 units. */
const MAX_LENGTH = 46;

function keyOf(start: string, number = ""): string {
  // A cut through an emoji leaves half of it, which programs drop or replace.
  const whole = start.length < MAX_LENGTH ? start : start.replace(/[\ud800-\udbff\ufffd?]$/, "");
  return `${nameKey(whole)}/${number}`;
}

/** `a(1)` may be the second `a`, or may have been named so. */
function readingsOf(text: string): [start: string, number: string][] {
  const [, start, number] = /^(.*)\((\d+)\)$/s.exec(text) ?? [];
  if (start === undefined || number === undefined) return [[text, ""]];
  // Past the cut, a number can only be Takeout's own.
  return start.length >= MAX_LENGTH
    ? [[start, number]]
    : [
        [start, number],
        [text, ""],
      ];
}

/** Without `.supplemental-metadata`, or what is left of it. */
export function withoutJsonSuffix(start: string): string {
  const dot = start.lastIndexOf(".");
  return dot > 0 && SUFFIX.startsWith(start.slice(dot).toLowerCase()) ? start.slice(0, dot) : start;
}

export function keysOfJson(name: string): string[] {
  return readingsOf(name.slice(0, -".json".length)).flatMap(([start, number]) =>
    [...new Set([start, withoutJsonSuffix(start)])].map((each) => keyOf(each, number)),
  );
}

/** The name that Takeout gives the picture of this title, if it is so long that its JSON's name cannot tell. */
export function cutNameOf(title: string): string | undefined {
  return title.length > MAX_LENGTH ? stemOf(title).slice(0, TAKEOUT_STEM_LENGTH) + extname(title) : undefined;
}

/** The surest key first. An edited copy has no JSON file, and takes that of its original. */
export function keysOfPicture(name: string): string[] {
  const extension = extname(name);
  const stems = [stemOf(name), withoutEditSuffix(stemOf(name)) ?? []].flat();
  return stems.flatMap(readingsOf).flatMap(([stem, number]) => {
    const whole = stem + extension;
    const cuts = Array.from({ length: extension.length + 1 }, (_, cut) => whole.slice(0, whole.length - cut));
    const longest = [whole, whole.normalize("NFD")].map((form) => form.slice(0, MAX_LENGTH));
    return [...cuts, ...longest].map((start) => keyOf(start, number));
  });
}

/** `dune(1)` for `dune-muokattu(1)`: a stem without the words after its last dash, in whatever language they are. */
export function withoutAnySuffix(stem: string): string | undefined {
  const [, start, number = ""] = /^(.+)-\p{L}[\p{L}\p{M}\p{Cf} '’]*(\(\d+\))?$/su.exec(stem) ?? [];
  return start && start + number;
}

/** The key of the stem of a JSON file's picture: that of `a(1)` for `a.jpg.supplemental-metadata(1).json`. */
export function stemKeyOfJson(name: string): string {
  const [[start, number] = ["", ""]] = readingsOf(name.slice(0, -".json".length));
  const picture = withoutJsonSuffix(start);
  return keyOf(kindOfFile(picture) ? stemOf(picture) : picture, number);
}

/** The keys of the stems that a picture's own may have been made from, the longest first. */
export function stemKeysAbove(stem: string): string[] {
  const [[start, number] = ["", ""]] = readingsOf(stem);
  const ends = [...start.matchAll(/(?<=.)[-_ .~(]/g)].map(({ index }) => index).reverse();
  const starts = [start, start.slice(0, MAX_LENGTH), ...ends.map((end) => start.slice(0, end))];
  return starts.flatMap((each) => [keyOf(each, number), ...readingsOf(each).map((reading) => keyOf(...reading))]);
}
