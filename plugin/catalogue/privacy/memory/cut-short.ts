// A list of lines is still valid when its end is lost, and would pass for edited. XML and JSON would not.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { sizeInFingerprint } from "../../../files/fingerprint.ts";
import { unlessUnreadable } from "./fingerprints.ts";
import type { KnownFile } from "./memory-file.ts";

const LINE_FORMATS = /\.(ya?ml|ini|csv|pp3)$/i;
const LARGEST_BYTES = 2 ** 24;
/** Each picture that a file marks stores its hashes, so a long list has them only for its start. */
const MOST_LINES = 200;
const HASH_LENGTH = 4;

/** The last item is what follows the last line end. */
function linesOf(path: string): string[] | undefined {
  if (!LINE_FORMATS.test(path)) return undefined;
  return unlessUnreadable(() =>
    statSync(path).size <= LARGEST_BYTES ? readFileSync(path, "latin1").split("\n") : undefined,
  );
}

function hashesOf(lines: string[]): string {
  const hashes = lines.slice(0, MOST_LINES).map((line) => createHash("sha256").update(line).digest("base64url"));
  return hashes.map((hash) => hash.slice(0, HASH_LENGTH)).join("");
}

/** A short hash of each complete line. Nothing for a file of another format. */
export function lineHashesOf(path: string): string | undefined {
  const lines = linesOf(path);
  return lines && hashesOf(lines.slice(0, -1));
}

/** Whether the file is now only the start of what it was. */
export function isCutShort({ path, fingerprint = "", lines: before }: KnownFile): boolean {
  const lines = linesOf(path);
  if (before === undefined || !lines || statSync(path).size >= sizeInFingerprint(fingerprint)) return false;
  const unfinished = lines.pop() ?? "";
  const now = hashesOf(lines);
  if (!before.startsWith(now)) return false;
  if (now !== before) return true;
  // Past the hashes, only a line that breaks off tells a cut from an edit.
  if (lines.length >= MOST_LINES) return unfinished !== "";
  // Its last line had no line end. With a value in it, it has been edited.
  return !/[:=,]\s*\S/.test(unfinished);
}
