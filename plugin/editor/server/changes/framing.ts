import { InputError } from "../../../diagnostics/problems.ts";
import { imagesIn, recordKey } from "../../../photoml/edit/document.ts";
import { withChild } from "../../../photoml/edit/set-value.ts";
import {
  cropText,
  framingInstructions,
  isFramingInstruction,
  parseCrop,
  parseTurn,
  type Framing,
} from "../../../photoml/framing.ts";
import { element, find, isElement, type XmlElement } from "../../../xml/tree.ts";
import type { SetAction, Values } from "../../protocol.ts";
import { filled } from "../../strings/filled.ts";
import { STRINGS } from "../../strings/languages.ts";
import { partsOfFiles } from "../folder-file.ts";
import { hrefFrom, imageRecordOf } from "../image-records.ts";
import { Outdated, Refusal } from "../refusal.ts";
import type { Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import type { Plan } from "./plan.ts";

// Crops and turns, which are instructions inside the `digimage` of the picture that a frame shows.

const WHOLE = "0 0 1 1";

export interface FramingTexts {
  crop: string;
  turn: string;
}

export const isFramingKey = (key: string): key is keyof FramingTexts => key === "crop" || key === "turn";

/** Empty text is no crop, or no turn. */
export function framingOf(texts: FramingTexts): Framing {
  const crop = texts.crop === "" ? undefined : parseCrop(texts.crop);
  const turn = texts.turn === "" ? undefined : parseTurn(texts.turn);
  if (typeof crop === "string") throw new Refusal(`This crop cannot be used: ${crop}.`);
  if (typeof turn === "string") throw new Refusal(`This turn cannot be used: ${turn}.`);
  return { crop, turn };
}

function framingIn(frame: Frame, workspace: Workspace): Framing | undefined {
  try {
    return imageRecordOf(frame, workspace)?.framing;
  } catch (error) {
    // A fault in the file of its picture's record must not keep a frame from being shown.
    if (!(error instanceof InputError)) throw error;
    return frame.source?.picture?.framing;
  }
}

export function framingTexts(frame: Frame, workspace: Workspace): FramingTexts {
  const { crop, turn } = framingIn(frame, workspace) ?? {};
  return { crop: crop ? cropText(crop) : "", turn: String(turn ?? "") };
}

export function framingValues(frame: Frame, workspace: Workspace): Values {
  const other = frame.source?.picture?.editorCrop?.crop;
  const texts = Object.entries({ ...framingTexts(frame, workspace), otherCrop: other && cropText(other) });
  return Object.fromEntries(texts.flatMap(([key, text]) => (text ? [[key, { text }]] : [])));
}

/** An instruction that says the same as before stays as it is written. */
export function withFraming(image: XmlElement, framing: Framing): XmlElement {
  const old = image.children.filter(isFramingInstruction);
  const instructions = framingInstructions(framing).map(
    (made) => old.find(({ target, text }) => target === made.target && text === made.text) ?? made,
  );
  return { ...image, children: [...instructions, ...image.children.filter((node) => !isFramingInstruction(node))] };
}

/** `parent`, with one of its children or deeper elements in another form. */
export function withReplaced(parent: XmlElement, old: XmlElement, replacement: XmlElement[]): XmlElement {
  const children = parent.children.flatMap((node) => {
    if (node === old) return replacement;
    return isElement(node) && /-set$/.test(node.name) ? withReplaced(node, old, replacement) : node;
  });
  return { ...parent, children };
}

/** Writes a record that is outside the frame. For one inside, it gives what the frame's element becomes. */
function setFraming(frame: Frame, framing: Framing, workspace: Workspace): XmlElement | undefined {
  const { source: group, files, isFolder, kind } = workspace;
  const picture = frame.source?.picture;
  if (!picture) return undefined;
  const record = imageRecordOf(frame, workspace);
  if (record && !record.inFrame) {
    const { key, index } = record.outside;
    const document = files.read(record.file);
    const own = document?.group(key).own;
    const image = own && imagesIn(own)[index];
    if (!document || !own || !image) return undefined;
    const framed = withFraming(image, framing);
    files.put(record.file, key, document.replace(key, image === own ? framed : withReplaced(own, image, [framed])));
    return undefined;
  }
  // A second record would leave the first to publish the whole picture.
  if (!record && !isFolder && picture.framing)
    throw new Outdated(({ refusals }) => filled(refusals.inEntity, frame.id));

  const href = hrefFrom(group.file, picture);
  // A folder's record may name the original, while an edited copy is shown.
  const image = record?.inFrame ?? (isFolder ? find(frame.own, "digimage") : undefined);
  if (image) {
    const attributes = { ...image.attributes, href: record?.inFrame.attributes.href ?? href };
    return withReplaced(frame.own, image, [withFraming({ ...image, attributes }, framing)]);
  }
  const made = withFraming(element("digimage", { href, "image-id": picture.imageId }), framing);
  if (!find(frame.own, "digimage")) return withChild(frame.own, made);
  // A frame has room for one picture's record.
  const ids = { "group-id": group.id, ...(kind !== "sheet" && { "frame-id": frame.id }) };
  const outside = { ...made, attributes: { ...made.attributes, ...ids } };
  files.put(group.file, recordKey(outside), workspace.document?.prepend(outside));
  return undefined;
}

/** Changes the crop or the turn of frames, and leaves the other as it is. */
export function setFramings(
  ids: string[],
  changeOf: (id: string) => Partial<FramingTexts>,
  workspace: Workspace,
): void {
  const parts = partsOfFiles(workspace.source.frames);
  const markup = new Map<number, () => XmlElement>();
  for (const frame of workspace.framesNamed(ids)) {
    const change = changeOf(frame.id);
    // Turning must not wipe out a crop that someone has mistyped.
    if (change.crop === undefined && framingIn(frame, workspace)?.isUnclear)
      throw new Refusal(({ refusals }) => filled(refusals.unclearCrop, frame.id));
    const texts = { ...framingTexts(frame, workspace), ...change };
    // A print of a split scan would count as a repeat of the first, if neither had a crop.
    if (change.crop === "" && frame.source && parts.get(frame.source)?.[1]) texts.crop = WHOLE;
    // With no crop of ours, another program's would apply.
    if (change.crop === "" && frame.source?.picture?.editorCrop) texts.crop = WHOLE;
    if (texts.crop === "" && texts.turn === "" && !framingIn(frame, workspace)) continue;
    const own = setFraming(frame, framingOf(texts), workspace);
    if (own && frame.index !== undefined) markup.set(frame.index, () => own);
  }
  workspace.change((document, key) => (markup.size > 0 ? document.edit(key, { markup }) : document));
}

/** A version with a record of its own is still published whole. */
export function notesOnVersions(ids: string[], workspace: Workspace): string[] {
  const hasOthers = ({ source }: Frame): boolean =>
    !workspace.isFolder && (source?.files.slice(1).some(({ framing }) => framing && !framing.crop) ?? false);
  const { otherVersions } = STRINGS[workspace.archive.language];
  return workspace.framesNamed(ids).flatMap((frame) => (hasOthers(frame) ? filled(otherVersions, frame.id) : []));
}

export function planFraming({ frames, text, texts }: SetAction, key: keyof FramingTexts, workspace: Workspace): Plan {
  const textFor = (id: string): string => (texts && Object.hasOwn(texts, id) ? (texts[id] ?? text) : text);
  return {
    frames,
    afterwards: () => setFramings(frames, (id) => ({ [key]: textFor(id) }), workspace),
    // In a folder the record may come to name another file.
    refreshesHashes: workspace.isFolder,
    crops: key === "crop",
    notes: key === "crop" && text !== "" ? notesOnVersions(frames, workspace) : [],
  };
}
