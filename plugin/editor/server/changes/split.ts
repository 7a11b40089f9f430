import { framesIn } from "../../../photoml/edit/edit-group.ts";
import { withChild } from "../../../photoml/edit/set-value.ts";
import { element, find, GENERATED, isElement, type XmlElement } from "../../../xml/tree.ts";
import type { Action } from "../../protocol.ts";
import { framesOfFile } from "../folder-file.ts";
import { hrefFrom, imageRecordOf } from "../image-records.ts";
import { Refusal } from "../refusal.ts";
import type { Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { framingOf, framingTexts, notesOnVersions, setFramings, withFraming, withReplaced } from "./framing.ts";
import type { Plan } from "./plan.ts";

// Makes a frame of each print on a scan. The first is the frame that was there, so its URL stays.

/** Each print starts with all that was said of the scan, a private mark too. */
function printOf(scan: XmlElement, id: string, image: XmlElement): XmlElement {
  const children = scan.children.filter((node) => !isElement(node) || !["digimage", "index-image"].includes(node.name));
  return withChild({ ...scan, source: GENERATED, attributes: { ...scan.attributes, id }, children }, image);
}

/** A frame with no id is known by its position, which new frames before it would change. */
function withIdsWritten(workspace: Workspace): void {
  const missing = workspace.frames.filter(({ among }) => among !== undefined);
  const frames = new Map(missing.map(({ id, index = 0 }) => [index, [{ path: "@id", value: id }]]));
  workspace.change((document, key) => (frames.size > 0 ? document.edit(key, { frames }) : document));
}

/** A collection that ends with the scan ends with its last print. */
function withRangesExtended(group: XmlElement, from: string, to: string): XmlElement {
  const children = group.children.map((node) =>
    isElement(node) && node.name === "collection" && node.attributes.lstfid?.trim() === from
      ? { ...node, attributes: { ...node.attributes, lstfid: to } }
      : node,
  );
  return { ...group, children };
}

function addPrints(frame: Frame, crops: string[], workspace: Workspace): void {
  const { group, source, isFolder } = workspace;
  const picture = frame.source?.picture;
  if (!group || !frame.source || !picture) return;
  // A folder's prints are numbered by the order of their records, so new ones go last.
  const last = (isFolder && framesOfFile(group.frames, source.frames)(frame.source).at(-1)?.own) || frame.own;
  const taken = new Set(framesIn(group.own).map(({ attributes }) => attributes.id));
  const scanId = frame.own.attributes.id ?? frame.id;
  const ids: string[] = [];
  for (let number = 2; ids.length < crops.length; number++)
    if (!taken.has(`${scanId}-${number}`)) ids.push(`${scanId}-${number}`);

  const { turn } = framingTexts(frame, workspace);
  const written = find(frame.own, "digimage");
  const record = imageRecordOf(frame, workspace)?.inFrame ?? (written?.attributes.href ? undefined : written);
  const image = element("digimage", { href: hrefFrom(source.file, picture) }, record?.children);
  // Elsewhere in the file, other defaults may apply.
  const scan = last === frame.own ? frame.own : frame.expanded;
  const prints = ids.map((id, index) =>
    printOf(scan, id, withFraming(image, framingOf({ crop: crops[index] ?? "", turn }))),
  );
  const longer = withReplaced(group.own, last, [last, ...prints]);
  const changed = withRangesExtended(longer, last.attributes.id ?? "", ids.at(-1) ?? "");
  workspace.change((document, key) => document.replace(key, changed));
}

export function planSplit({ frames, crops }: Extract<Action, { type: "split" }>, workspace: Workspace): Plan {
  const [first = "", ...others] = crops;
  if (workspace.kind === "sheet" && others.length > 0) throw new Refusal(({ refusals }) => refusals.splitSheet);
  const afterwards = (): void => {
    setFramings(frames, () => ({ crop: first }), workspace);
    if (others.length === 0) return;
    withIdsWritten(workspace);
    for (const frame of workspace.framesNamed(frames)) addPrints(frame, others, workspace);
  };
  return { frames, afterwards, crops: true, notes: notesOnVersions(frames, workspace) };
}
