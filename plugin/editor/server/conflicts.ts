import { hasValue } from "../../photoml/edit/edit-group.ts";
import { valuesOf } from "../../photoml/edit/paths.ts";
import { GROUP, isList, isOfGroup, type Seen, type SetAction } from "../protocol.ts";
import { pathOfField } from "./changes/fields.ts";
import { framingTexts, isFramingKey } from "./changes/framing.ts";
import type { Plan } from "./changes/plan.ts";
import { isKeywordsKey, planSet } from "./changes/plans.ts";
import { Conflict, Refusal } from "./refusal.ts";
import { formValues, identityOf, type Frame } from "./views.ts";
import type { Workspace } from "./workspace.ts";

// An edit names the values that it replaces. It conflicts only where one of them has changed, and not to its own.

type SeenByFrame = Record<string, Seen> | undefined;

const seenOf = (seen: SeenByFrame, id: string): Seen | undefined =>
  seen && Object.hasOwn(seen, id) ? seen[id] : undefined;

/** Refuses an edit for frames whose ids have passed to other pictures. */
export function checkIdentities(
  { frames, seen }: { frames: string[]; seen?: SeenByFrame },
  workspace: Workspace,
): void {
  const others = workspace.framesNamed(frames).filter((frame) => {
    const identity = seenOf(seen, frame.id)?.identity;
    return identity !== undefined && identity !== (identityOf(frame) ?? identity);
  });
  const ids = others.map(({ id }) => id);
  if (ids.length > 0) throw new Conflict(({ otherPicture }) => otherPicture, ids);
}

/** Makes the test of whether a field holds a text, also in another spelling: `f/8` is saved as `8`. */
function holdsText(action: SetAction, workspace: Workspace): (frame: Frame | undefined, text: string) => boolean {
  const { key } = action;
  const plans = new Map<string, Plan | undefined>();
  const planFor = (text: string): Plan | undefined => {
    try {
      if (!plans.has(text)) plans.set(text, planSet({ ...action, text }, workspace));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      plans.set(text, undefined);
    }
    return plans.get(text);
  };
  return (frame, text) => {
    if (frame && isFramingKey(key)) return framingTexts(frame, workspace)[key] === text;
    const { group } = workspace;
    const values = frame ? formValues("frame", frame, frame.whole) : group && formValues("roll", group);
    const shown = values?.[key]?.text ?? "";
    if (shown === text) return true;
    // A date that was typed just before has taken the camera's time away.
    const fromFiles = frame?.source?.fromFiles;
    if (key === "time" && shown === "" && fromFiles) return valuesOf(fromFiles).get(pathOfField(key).path) === text;
    const changes = frame ? planFor(text)?.changesOf?.(frame) : planFor(text)?.group;
    const record = frame?.whole ?? group?.expanded;
    return record !== undefined && (changes?.every((change) => hasValue(record, change)) ?? false);
  };
}

export function checkUnchanged(action: SetAction, workspace: Workspace): void {
  const { frames, key, text, texts, shown, seen } = action;
  if (!isOfGroup(key)) checkIdentities(action, workspace);
  // An edit of a list adds and removes items, and leaves the others.
  if (isList(key) || isKeywordsKey(key)) return;
  const holds = holdsText(action, workspace);
  const changed = (isOfGroup(key) ? [undefined] : workspace.framesNamed(frames)).flatMap((frame) => {
    const id = frame?.id ?? GROUP;
    const expected = [...(seenOf(seen, id)?.values ?? [shown]), texts?.[id] ?? text];
    return expected.some((value) => holds(frame, value)) ? [] : id;
  });
  if (changed.length > 0) throw new Conflict(({ conflict }) => conflict, changed);
}
