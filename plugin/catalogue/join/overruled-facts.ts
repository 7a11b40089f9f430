import { NO_CAMERA_FACTS } from "../../photoml/contents.ts";
import { readDate } from "../../photoml/values/date.ts";
import { find, isElement, textOf, type XmlElement, type XmlNode } from "../../xml/tree.ts";

// A frame's record can take away what its files' metadata says, as well as replace it.

const TIME = "scene/occasion/time";

/** The paths in a frame's `<?no-camera-facts scene/occasion/time evaluation/@score?>`. */
export function blankedPaths(frame: XmlElement): string[] {
  return frame.children.flatMap((node) =>
    node.kind === "instruction" && node.target === NO_CAMERA_FACTS ? node.text.split(/[\s,]+/).filter(Boolean) : [],
  );
}

function without(parent: XmlElement, [name = "", ...rest]: string[]): XmlElement {
  const attributes = Object.entries(parent.attributes).filter(([key]) => `@${key}` !== name);
  const children = parent.children.flatMap((node): XmlNode | [] => {
    if (!isElement(node) || node.name !== name) return node;
    return rest.length > 0 ? without(node, rest) : [];
  });
  return { ...parent, attributes: Object.fromEntries(attributes), children };
}

const dateIn = (frame: XmlElement): string => textOf(find(frame, "scene", "occasion", "date") ?? frame).trim();

/** A print dated `1920~` was not taken at the time of day at which it was copied. */
function keepsCameraTime(record: XmlElement, fromFiles: XmlElement): boolean {
  if (dateIn(record) === "") return dateIn(fromFiles) !== "";
  const typed = readDate(dateIn(record));
  return typed.value === dateIn(fromFiles) && !typed.time;
}

/** What is left of the files' facts, to be merged under `record`. */
export function factsLeftBy(record: XmlElement, fromFiles: XmlElement): XmlElement {
  const left = blankedPaths(record).reduce((facts, path) => without(facts, path.split("/")), fromFiles);
  const hasTime = find(left, ...TIME.split("/")) !== undefined;
  return hasTime && !keepsCameraTime(record, left) ? without(left, TIME.split("/")) : left;
}
