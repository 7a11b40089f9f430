import type { FrameView, HeldBack } from "../protocol.ts";
import type { Page } from "./context.ts";
import { address } from "./settings.ts";

// What both a key and a button can do.

/** Someone marked it, in a place that the editor does not write to. */
const MARKED_ELSEWHERE: HeldBack[] = ["picture", "folder", "copy"];

const isMarkedElsewhere = ({ heldBack }: FrameView): boolean => heldBack.some((one) => MARKED_ELSEWHERE.includes(one));

/** As it will be once what is on its way has been saved. An edit that failed changes nothing here. */
export function isPrivate(frame: FrameView, { saver }: Page): boolean {
  const { action, problem } = saver.pending("private", frame.id) ?? {};
  const byKeyword = action?.type === "private" && !problem ? action.isPrivate : frame.heldBack.includes("keyword");
  return byKeyword || isMarkedElsewhere(frame);
}

/** The box can do nothing for frames whose only mark is elsewhere. */
export function canTogglePrivate({ table }: Page): boolean {
  const isFixed = (frame: FrameView): boolean => !frame.heldBack.includes("keyword") && isMarkedElsewhere(frame);
  return table.settings.hasPrivateKeyword && !table.selection.value.every(isFixed);
}

/** Makes all of the selection private, or if it is already, none. */
export function togglePrivate(page: Page): void {
  const { selected, selection } = page.table;
  if (canTogglePrivate(page))
    page.saver.setPrivate([...selected.value], !selection.value.every((frame) => isPrivate(frame, page)));
}

/** Clockwise, each from where it stands. */
export function turn({ table, saver }: Page, degrees: number): void {
  const frames = table.selection.value.flatMap(({ id, hasPicture }) => (hasPicture ? id : []));
  const turned = (id: string): string =>
    String((Number(saver.value("turn", id)?.text ?? 0) + degrees + 360) % 360 || "");
  const [first] = frames;
  if (first)
    saver.set("turn", turned(first), frames, { texts: Object.fromEntries(frames.map((id) => [id, turned(id)])) });
}

export function canFrame({ table }: Page, tool: "crop" | "split"): boolean {
  return Boolean(table.current.value?.hasPicture) && (tool === "crop" || table.group.value.kind !== "sheet");
}

/** Shows what was taken back, unless the user has gone on. */
export async function travel({ table, saver }: Page, direction: "undo" | "redo"): Promise<void> {
  const selected = table.selected.value;
  const outcome = await saver.run({ type: direction });
  if (outcome.status !== "saved") return void (saver.notes.value = [outcome.message]);
  const frames = outcome.frames.filter((id) => table.byId.value.has(id));
  const hasGoneOn = table.selected.value !== selected || saver.draft.value !== undefined;
  if (!hasGoneOn && !frames.some((id) => table.selected.value.has(id))) table.go(frames[0]);
}

/** The address of a frame's picture, as it will be once all is saved. */
export function pictureUrl(
  { table, saver }: Page,
  frame: FrameView,
  query: Record<string, string> = {},
): string | undefined {
  if (!frame.hasPicture) return undefined;
  const text = (key: string): string => saver.value(key, frame.id)?.text ?? "";
  // The identity only tells the browser that this is another picture.
  const own = { frame: frame.id, crop: text("crop"), turn: text("turn"), identity: frame.identity ?? "" };
  return address("picture", { group: table.settings.id, ...own, ...query });
}
