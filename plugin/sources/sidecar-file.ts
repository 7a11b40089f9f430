import { readFileSync } from "node:fs";
import { formatBytes } from "../diagnostics/print.ts";
import { Problems } from "../diagnostics/problems.ts";
import { normalizeLineEnds } from "../xml/characters.ts";
import { decodeText } from "../xml/decode.ts";
import { checkReadable, FaultyContent, UnreadablePicture } from "../media/unreadable.ts";

/** A sidecar's content is at fault, on this line if that is known. */
export class BadSidecar extends FaultyContent {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message, "Correct it, or export it again. Deleting it publishes whatever it marked as private.");
    this.line = line;
  }
}

/** A picture is refused because of a sidecar, which may be the one that says "private". */
export class UnreadableSidecar extends UnreadablePicture {
  readonly path: string;
  readonly line: number | undefined;
  /** It speaks for every picture in its folder. */
  readonly isForFolder: boolean;

  constructor(path: string, cause: UnreadablePicture, isForFolder = false) {
    super(cause.message, cause.hint);
    this.path = path;
    this.line = cause instanceof BadSidecar ? cause.line : undefined;
    this.isForFolder = isForFolder;
  }
}

export interface AlbumFacts {
  title?: string;
  description?: string;
}

/** The rating that stands for a favourite, as in the files that an iPhone exports. */
export const FAVOURITE = "5";

/** A flag that holds a picture back counts as set unless it plainly is not: spreadsheets translate and retype "yes". */
export function isSet(flag: unknown): boolean {
  if (typeof flag !== "string") return Boolean(flag);
  return !/^(no|false|0|nein|falsch|non|faux|falso|)$/i.test(flag.trim());
}

export function nonBlank(text: unknown): string | undefined {
  return (typeof text === "string" && text.trim()) || undefined;
}

/** A sidecar's text, in whatever encoding and with whatever line ends it was saved. */
export function readSidecarText(path: string, maxBytes: number): string {
  if (checkReadable(path) > maxBytes) throw new BadSidecar(`it is larger than the limit of ${formatBytes(maxBytes)}`);
  const decoded = decodeText(readFileSync(path), path, new Problems());
  if (!decoded) throw new BadSidecar("its encoding is not known");
  // DOS programs end a file with Ctrl-Z.
  return normalizeLineEnds(decoded.source.text).replace(/^\uFEFF|\cZ\n?$/g, "");
}

export function readSidecarJson(path: string, maxBytes: number): unknown {
  const text = readSidecarText(path, maxBytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = Number(/at position (\d+)/.exec(String(error))?.[1] ?? text.length);
    throw new BadSidecar("it is not valid JSON", text.slice(0, offset).split("\n").length);
  }
}

/** The keys of a JSON value, or none if it is no object. */
export function objectIn(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}
