import { blankedPaths } from "../../../catalogue/join/overruled-facts.ts";
import { NO_CAMERA_FACTS } from "../../../photoml/contents.ts";
import { valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { GENERATED, type XmlElement, type XmlNode } from "../../../xml/tree.ts";
import type { Frame } from "../views.ts";

// Emptying a field must also keep out what the picture's own file says there.

const isEmpty = ({ value }: Change): boolean => (typeof value === "string" ? value : value.children).length === 0;

/** Half a position is of no use, and a list goes whole. */
const wholeOf = (path: string): string => path.replace(/(?<=\/coordinates)\/(lat|long)itude$|\[.*/, "");

/** `own`, with an instruction that names each of the camera's values that `changes` empty. */
export function withBlanks(own: XmlElement, { source }: Frame, changes: Change[]): XmlElement {
  if (!source?.fromFiles || !changes.some(isEmpty)) return own;
  const inFile = [...valuesOf(source.fromFiles).keys()];
  const emptied = changes
    .filter(isEmpty)
    .filter(({ path }) => inFile.some((known) => known === path || known.startsWith(`${path}/`)))
    .map(({ path }) => wholeOf(path));
  const known = blankedPaths(own);
  if (emptied.every((path) => known.includes(path))) return own;
  const text = [...new Set([...known, ...emptied])].join(" ");
  const instruction: XmlNode = { kind: "instruction", target: NO_CAMERA_FACTS, text, source: GENERATED, offset: 0 };
  const others = own.children.filter((node) => node.kind !== "instruction" || node.target !== NO_CAMERA_FACTS);
  return { ...own, children: [instruction, ...others] };
}
