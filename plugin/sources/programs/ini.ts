import { nameKey } from "../file-names.ts";
import { BadSidecar, readSidecarText } from "../sidecar-file.ts";

const MAX_BYTES = 32e6;

/** Values by section and key, both in lower case. A key that is written twice keeps both values. */
export type Ini = Map<string, Map<string, string[]>>;

export function readIni(path: string): Ini {
  const sections: Ini = new Map();
  let section: Map<string, string[]> | undefined;
  for (const [index, written] of readSidecarText(path, MAX_BYTES).split("\n").entries()) {
    const line = written.trim();
    const equals = line.indexOf("=");
    if (line.includes("\0")) throw new BadSidecar("it is not text", index + 1);
    if (line === "" || /^[;#]/.test(line)) continue;
    if (line.startsWith("[") && line.endsWith("]")) {
      const name = nameKey(line.slice(1, -1).trim());
      section = sections.get(name) ?? new Map();
      sections.set(name, section);
    } else if (section && equals > 0 && !line.startsWith("[")) {
      const key = nameKey(line.slice(0, equals).trim());
      const values = section.get(key) ?? [];
      // Windows takes off the quotes around a value.
      values.push(
        line
          .slice(equals + 1)
          .trim()
          .replace(/^"([^"]*)"$/, "$1"),
      );
      section.set(key, values);
    } else throw new BadSidecar("a line is neither a [section] nor a key=value inside one", index + 1);
  }
  return sections;
}
