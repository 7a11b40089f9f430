import { lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { refuse } from "../diagnostics/problems.ts";
import { causeOf } from "../diagnostics/system-error.ts";

/** Writes the files that do not exist yet, and keeps those that do. After a failure, it removes what it wrote. */
export function writeNewFiles(
  folder: string,
  files: ReadonlyMap<string, string | Uint8Array>,
): { written: string[]; kept: string[] } {
  const result = { written: [] as string[], kept: [] as string[] };
  const made: string[] = [];
  for (const [path, content] of files) {
    const file = join(folder, path);
    try {
      const newFolder = mkdirSync(dirname(file), { recursive: true });
      if (newFolder) made.push(newFolder);
      if (lstatSync(file, { throwIfNoEntry: false })) {
        result.kept.push(path);
        continue;
      }
      writeFileSync(file, "", { flag: "wx" });
      made.push(file);
      writeFileSync(file, content);
      result.written.push(path);
    } catch (error) {
      for (const ours of made) rmSync(ours, { recursive: true, force: true });
      const hint = "Check its folder, or name another one.";
      refuse("unwritable", { file }, `this cannot be written: ${causeOf(error)}`, hint);
    }
  }
  return result;
}
