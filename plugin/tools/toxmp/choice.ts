import { nearest } from "../../diagnostics/nearest.ts";
import { counted } from "../../diagnostics/print.ts";
import { refuse, type Where } from "../../diagnostics/problems.ts";
import type { XmpFrame } from "./xmp.ts";

const MAX_LISTED_IDS = 10;

function refuseUnknown(kind: "group" | "frame", id: string, frames: XmpFrame[], where: Where): never {
  const ids = [...new Set(frames.map((frame) => frame[`${kind}Id`]))];
  const meant = kind === "group" ? nearest(id, ids) : undefined;
  const listed = ids.slice(0, MAX_LISTED_IDS).join(", ") + (ids.length > MAX_LISTED_IDS ? " and more" : "");
  const hint = meant ? `Did you mean "${meant}"?` : `There are ${listed}.`;
  refuse("no-such-frame", where, `there is no ${kind} "${id}"`, hint);
}

/** The frames that `-g` selects. */
export function framesOfGroup(frames: XmpFrame[], id: string, where: Where): XmpFrame[] {
  const inGroup = frames.filter(({ groupId }) => groupId === id);
  return inGroup.length > 0 ? inGroup : refuseUnknown("group", id, frames, where);
}

/** The one frame that `-f` selects. `-f 8` finds frame 08, and `-f` also takes a whole identifier. */
export function chooseFrame(frames: XmpFrame[], id: string, where: Where): XmpFrame {
  const exact = frames.filter(({ frameId, identifier }) => frameId === id || identifier === id);
  const [chosen, ...others] = exact.length > 0 ? exact : frames.filter(({ frameId }) => Number(frameId) === Number(id));
  if (!chosen) refuseUnknown("frame", id, frames, where);
  if (others.length > 0) {
    refuse("several-frames", where, `${counted(others.length + 1, "frame")} could be meant`, "Add -g GROUP.");
  }
  return chosen;
}
