import { canFrame, togglePrivate, travel, turn } from "./commands.ts";
import type { Page } from "./context.ts";
import { focusField, focusStrip } from "./focus.ts";

type Command = (() => unknown) | undefined;

const isTextBox = (target: unknown): target is HTMLInputElement | HTMLTextAreaElement =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type !== "checkbox");

function inAnyPlace(page: Page, { key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent): Command {
  const { table, saver } = page;
  const letter = ctrlKey || metaKey ? key.toLowerCase() : "";
  // While a field holds typing, the browser's own undo takes that back first.
  if ((letter === "z" || letter === "y") && !saver.draft.value)
    return () => travel(page, letter === "y" || shiftKey ? "redo" : "undo");
  if (key === "Escape" && isTextBox(target)) return focusStrip;
  if (key === "PageUp" || key === "PageDown") return () => table.go(table.idAt(key === "PageUp" ? -1 : 1));
  return undefined;
}

function onTheTable(
  page: Page,
  { key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent,
  lastField: string,
): Command {
  const { table, saver, dialog } = page;
  const isCommand = ctrlKey || metaKey;
  const strip = document.querySelector(".strip") ?? document.body;
  const columns = getComputedStyle(strip).gridTemplateColumns.split(" ").length;
  const distances: Partial<Record<string, number>> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
    Home: -Infinity,
    End: Infinity,
  };
  const distance = distances[key];
  if (distance !== undefined)
    return () => table.go(table.idAt(distance), shiftKey ? "range" : isCommand ? "keep" : "only");
  const isOnFrame = target === document.body || (target instanceof Node && strip.contains(target));
  if (key === " " && isOnFrame) return () => table.go(table.current.value?.id, "toggle");
  if (isCommand) return key.toLowerCase() === "a" ? () => table.select([...table.byId.value.keys()]) : undefined;
  if (/^\d$/.test(key)) return () => saver.set("score", key === "0" ? "" : key);
  const commands: Partial<Record<string, Command>> = {
    p: () => togglePrivate(page),
    c: () => canFrame(page, "crop") && (dialog.value = "crop"),
    s: () => canFrame(page, "split") && (dialog.value = "split"),
    "?": () => (dialog.value = "keys"),
    escape: () => table.go(table.current.value?.id),
    enter: isOnFrame ? () => focusField(lastField) : undefined,
  };
  return commands[key.toLowerCase()];
}

/** 1 for `]` and -1 for `[`. Many keyboards need Alt or AltGr for them, which Windows reports as Ctrl and Alt. */
export function bracketOf({ key, altKey, ctrlKey, metaKey }: KeyboardEvent, allowsCtrl = false): number | undefined {
  if (metaKey || (ctrlKey && !altKey && !allowsCtrl)) return undefined;
  return key === "]" ? 1 : key === "[" ? -1 : undefined;
}

export function addKeys(page: Page): void {
  let lastField = "caption";
  document.addEventListener("focusin", ({ target }) => {
    if (isTextBox(target)) lastField = target.closest<HTMLElement>(".form [data-key]")?.dataset.key ?? lastField;
  });
  const commandFor = (event: KeyboardEvent): Command => {
    const isTyping = isTextBox(event.target);
    const bracket = isTyping ? undefined : bracketOf(event);
    if (bracket) return () => turn(page, bracket * 90);
    if (event.altKey) return undefined;
    return inAnyPlace(page, event) ?? (isTyping ? undefined : onTheTable(page, event, lastField));
  };
  document.addEventListener("keydown", (event) => {
    const { target, isComposing } = event;
    if (isComposing || page.dialog.value || (target instanceof Element && target.closest("dialog, .map-picker")))
      return;
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    command();
  });
}
