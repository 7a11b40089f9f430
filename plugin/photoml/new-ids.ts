import type { GroupKind } from "./identifiers.ts";
import { NAME_TOKEN } from "../xml/characters.ts";

// Ids for the documents that the tools write.

const ID_PARTS = new RegExp(NAME_TOKEN, "gu");

/** `Brighton, May` gives `brighton-may`, and a valid id stays as it is. Imports and scans' tags share this, so their ids match. */
export function asId(name: string | undefined): string | undefined {
  const text = name?.normalize("NFC");
  if (text === undefined || text.match(ID_PARTS)?.[0] === text) return text;
  return text.toLowerCase().replace(/['’]/g, "").match(ID_PARTS)?.join("-").replace(/-{2,}/g, "-");
}

/** Frame numbers have two digits: `8` gives `08`. Film has both a frame 00 and a frame 0, so 0 stays. */
export function paddedFrameId(id: string): string {
  return id.replace(/^[1-9](?!\d)/, "0$&");
}

export function asFrameId(number: string | undefined): string | undefined {
  const id = asId(number);
  return id && paddedFrameId(id);
}

const PERIOD = String.raw`\d{4}(?:-\d\d)?`;
const DAY = String.raw`\d{4}-\d\d-\d\dd`;
const SHEET = String.raw`${PERIOD}(?:-\d\d)?s\d+`;
const GROUP_ID = new RegExp(String.raw`^(?:${PERIOD}[rd]\d+|${SHEET}|${DAY})$`);
const KINDS: Record<string, GroupKind> = { r: "roll", s: "sheet", d: "digital" };

/** The kind of group, for an id in the manual's recommended scheme. */
export function kindOfGroupId(id: string): GroupKind | undefined {
  return GROUP_ID.test(id) ? KINDS[id.replace(/[\d-]/g, "")] : undefined;
}

const IDENTIFIERS = [
  String.raw`(${PERIOD}[rd]\d+)f(\d+[a-z]??)`,
  String.raw`(${DAY})(\d+)`,
  String.raw`(${SHEET})()`,
].map((frame) => new RegExp(String.raw`^${frame}(?:n(\d+))?$`, "i"));

/** The parts of an identifier in that scheme, such as `2001r31f08n02`. */
export function parseIdentifier(name: string): { groupId: string; frameId?: string; imageId?: string } | undefined {
  const [, groupId, frameId, imageId] = IDENTIFIERS.map((pattern) => pattern.exec(name)).find(Boolean) ?? [];
  return groupId ? { groupId: groupId.toLowerCase(), frameId: frameId || undefined, imageId } : undefined;
}
