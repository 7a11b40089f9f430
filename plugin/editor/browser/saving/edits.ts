import { GROUP, isList, isOfGroup, type FieldAction } from "../../protocol.ts";
import type { StoredEdit } from "./storage.ts";

/** Something typed that is not in the file yet. With no `problem`, it is on its way. */
export interface Edit extends StoredEdit {
  problem?: {
    /** `left` is from an earlier visit or another tab. It is only offered, and no field shows it. */
    status: "refused" | "conflict" | "failed" | "left";
    message: string;
    /** Of a conflict: the frames that have changed. */
    frames?: string[];
  };
}

export const keyOf = (action: FieldAction): string => (action.type === "set" ? action.key : "private");

/** Whose field an action changes: each of its frames, or the group. */
export const ownersOf = (action: FieldAction): string[] => (isOfGroup(keyOf(action)) ? [GROUP] : action.frames);

export function textFor(action: FieldAction, owner: string): string {
  return action.type === "set" ? (action.texts?.[owner] ?? action.text) : String(action.isPrivate);
}

/**
 * What is left of an edit that could not be saved, once the user has typed over it. For the frames where its text was
 * in view and was replaced, there is nothing more to offer.
 */
export function leftBy(edit: Edit, later: FieldAction): Edit | undefined {
  const { action, problem } = edit;
  if (!problem || problem.status === "left" || keyOf(action) !== keyOf(later)) return edit;
  // An edit of a list is a difference, and the later one must start from the same items to include it.
  if (action.type === "set" && later.type === "set" && isList(action.key) && action.shown !== later.shown) return edit;
  const owners = ownersOf(action);
  const rest = owners.filter((owner) => !later.seen?.[owner]?.values.includes(textFor(action, owner)));
  if (rest.length === owners.length) return edit;
  return rest.length === 0 ? undefined : { ...edit, action: { ...action, frames: rest } };
}
