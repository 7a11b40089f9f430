import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { isOurPacket } from "./packet.ts";
import type { Additions, XmpFrame } from "./xmp.ts";
import { counted } from "../../diagnostics/print.ts";
import { refuse, type Problems, type Where } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { readRegularFile } from "../../xml/read-file.ts";
import type { Scan } from "./find-scans.ts";

export interface XmpFile {
  name: string;
  content: string;
}

/** Replaces the characters that would let an id name another folder, or that Windows forbids. */
function asFileName(id: string): string {
  return id.replace(/[/\\:*?"<>|\p{Cc}]|^\./gu, "_");
}

/** In `pattern`, %i is the identifier, %g the group's id and %f the frame's. */
function fillIn(pattern: string, frame: XmpFrame, escape = (id: string) => id): string {
  return pattern.replace(/\.xmp$/i, "").replace(/%[igf%]/g, (code) => {
    if (code === "%%") return "%";
    return escape(code === "%i" ? frame.identifier : code === "%g" ? frame.groupId : frame.frameId);
  });
}

type Named = [stem: string, frame: XmpFrame, additions?: Additions];

/** Names are compared without case, which some file systems ignore. */
function filesNamed(named: Named[], pattern: string | undefined, where: Where, hint: string): XmpFile[] {
  const taken = new Map<string, XmpFrame>();
  return named.flatMap(([stem, frame, additions]) => {
    const name = `${stem}.xmp`;
    const other = taken.get(name.toLowerCase());
    if (other === frame) return [];
    if (other) {
      refuse("same-name", where, `${other.identifier} and ${frame.identifier} would both be written to ${name}`, hint);
    }
    taken.set(name.toLowerCase(), frame);
    return { name, content: frame.packet({ ...additions, documentName: pattern && fillIn(pattern, frame) }) };
  });
}

/** A file for each frame, named by `pattern`. */
export function planFrameFiles(frames: XmpFrame[], pattern: string | undefined, where: Where): XmpFile[] {
  const named = frames.map((frame): Named => [fillIn(pattern ?? "%i", frame, asFileName), frame]);
  return filesNamed(named, pattern, where, "Give -s a pattern that tells them apart, such as %g/%f.");
}

/** A file for each scan, with the scan's path and stem, which is where ExifTool's `%d%f.xmp` looks. */
export function planScanFiles(
  frames: XmpFrame[],
  scans: Scan[],
  pattern: string | undefined,
  problems: Problems,
): XmpFile[] {
  const byIdentifier = new Map(frames.map((frame) => [frame.identifier, frame]));
  const named = scans.flatMap(({ stem, identifier, keywords, isRejected }): Named[] => {
    const frame = byIdentifier.get(identifier);
    return frame ? [[stem, frame, { keywords, isRejected }]] : [];
  });
  const found = new Set(named.map(([, frame]) => frame));
  const [missed, ...others] = frames.filter((frame) => !found.has(frame));
  if (missed) {
    const message = `no picture was found for ${missed.identifier}${others.length > 0 ? ` and ${counted(others.length, "other frame")}` : ""}`;
    const hint = "A scan must be in the folder of --scans, and be named after its frame or in a <digimage>.";
    problems[found.size > 0 ? "warning" : "error"]("no-scans", undefined, message, hint);
  }
  return filesNamed(named, pattern, undefined, "Give each frame its own picture, with a name of its own.");
}

/** An empty file holds nobody's work: the shell makes one for `pmltoxmp > NAME.xmp`. */
function mayReplace(file: string): boolean {
  if (!existsSync(file)) return true;
  const bytes = readRegularFile(file);
  return typeof bytes !== "string" && (bytes.length === 0 || isOurPacket(bytes));
}

/** Makes the folders, and returns the files that may be written. One that another program wrote is reported. */
export function prepareToWrite(
  planned: XmpFile[],
  folder: string,
  problems: Problems,
  severity: "warning" | "error",
): XmpFile[] {
  const files = planned.flatMap(({ name, content }) => {
    const file = join(folder, name);
    if (mayReplace(file)) return { name: file, content };
    const hint = "It may hold your edits. Move it away, or choose another folder with -o.";
    problems[severity]("foreign-sidecar", { file }, "another program wrote this file, so it is not replaced", hint);
    return [];
  });
  problems.throwIfErrors();
  for (const file of new Set(files.map(({ name }) => dirname(name)))) {
    try {
      mkdirSync(file, { recursive: true });
    } catch (error) {
      refuse("unwritable", { file }, `this folder cannot be made: ${causeOf(error)}`, "Choose another with -o.");
    }
  }
  return files;
}
