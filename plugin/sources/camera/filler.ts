import { isFiller } from "../filler.ts";
import type { Metadata } from "../metadata.ts";
import { cleanText } from "./values.ts";

/** The text, if a person wrote it. */
export function withoutFiller(text: string | undefined, metadata: Metadata): string | undefined {
  const words = cleanText(text);
  return words === undefined || isFiller(words, metadata) ? undefined : words;
}

/** A name or serial number, unless it is a row of zeros or dashes. */
export function withoutPlaceholder(text: string | undefined): string | undefined {
  return text === undefined || /^([\s0*?.-]*|unknown|none|n\/a)$/i.test(text) ? undefined : text;
}

/** The lens as the file names it, or else as ExifTool works it out, where it is sure. */
export function lensOf({ LensModel, LensID }: Metadata): string | undefined {
  const guess = LensID && !/ or |^\d+( \d+)*$/.test(LensID) ? LensID : undefined;
  return [LensModel, guess].find(
    (name) => name && withoutPlaceholder(name) && !/^(unknown|0(\.0)? ?mm|no lens)|No CPU/i.test(name),
  );
}
