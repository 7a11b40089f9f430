import { NO_CAMERA_FACTS } from "../photoml/contents.ts";
import { factorDefaults } from "../photoml/factor.ts";
import { traitsOf } from "../photoml/group-kinds.ts";
import { twoDigits } from "../photoml/values/reading.ts";
import { element, GENERATED, type XmlElement, type XmlNode } from "../xml/tree.ts";
import { collectionElements } from "./collection-runs.ts";
import { asId } from "../photoml/new-ids.ts";
import { inGrammarOrder } from "./element-builder.ts";
import { itemsOf } from "./fields/values.ts";
import type { GroupReader } from "./group-reader.ts";
import type { NumberedGroup } from "./ids.ts";
import type { Entry } from "./log.ts";

/** Keeps a scanner's date, device and position from becoming those of an old photograph. */
const FILES_ARE_SCANS: XmlNode = {
  kind: "instruction",
  target: NO_CAMERA_FACTS,
  text: "",
  source: GENERATED,
  offset: 0,
};

function collectionsOf({ id: cgid, frames }: NumberedGroup): XmlElement[] {
  return collectionElements(
    frames.map(({ id, entry }) => {
      const names = entry.cells.flatMap((cell) => (cell.field === "collections" ? itemsOf(cell, entry) : []));
      return { id, memberships: names.map((name) => ({ id: asId(name) ?? "collection", cgid, description: name })) };
    }),
  );
}

/** The group, then the records of its pictures. Only a digital frame holds a picture's record, and only one. */
export function groupElements(
  group: NumberedGroup,
  reader: GroupReader,
  hrefsOf: (entry: Entry) => string[],
): XmlElement[] {
  const { kind, id, frames } = group;
  const { isFilm, isOneFrame } = traitsOf({ kind });
  const images: XmlElement[] = [];
  const frameElements = frames.map(({ id: ownId, fn, entry }) => {
    const frameId = isOneFrame && ownId === id ? undefined : ownId;
    // The picture to show comes first, so it gets the highest image id.
    const links = [...new Set(hrefsOf(entry))].map((href, index, { length }) => ({
      href,
      "image-id": length > 1 ? twoDigits(length - index) : undefined,
    }));
    const inside = isFilm ? [] : links.splice(0, 1).map((link) => element("digimage", link));
    for (const link of links) images.push(element("digimage", { ...link, "group-id": id, "frame-id": frameId }));
    return element("frame", { id: frameId, fn }, inGrammarOrder("frame", [...reader.readFrame(entry), ...inside]));
  });
  const marks = !isFilm && frames.some(({ entry }) => entry.is === "item") ? [FILES_ARE_SCANS] : [];
  const children = inGrammarOrder(kind, [
    ...marks,
    ...collectionsOf(group),
    ...reader.groupChildren(),
    ...frameElements,
  ]);
  return [factorDefaults(element(kind, { id }, children)), ...images];
}
