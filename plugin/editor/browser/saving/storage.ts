import type { FieldAction } from "../../protocol.ts";

// What was typed and is not in a file yet. Each edit has an entry of its own in the browser's storage, so tabs never
// write over each other.

const PREFIX = "photoml-edit ";

export interface StoredEdit {
  id: string;
  /** The `storageKey` of its group. */
  group: string;
  /** Edits are offered in the order in which they were made. */
  time: number;
  action: FieldAction;
}

let lastTime = 0;

export function newEdit<Action extends FieldAction>(group: string, action: Action): StoredEdit & { action: Action } {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return { id: crypto.randomUUID(), group, time: lastTime, action };
}

/** A browser may forbid storage, or have no room. The edits then last as long as the page. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function write({ id, group, time, action }: StoredEdit): void {
  localStorage.setItem(PREFIX + id, JSON.stringify({ id, group, time, action }));
}

export function store(edit: StoredEdit): void {
  attempt(() => write(edit));
}

export function forget({ id }: StoredEdit): void {
  attempt(() => localStorage.removeItem(PREFIX + id));
}

/** What another tab has made of an edit: it has typed on, or with no `action`, saved or discarded it. */
export function changeIn({ key, newValue }: StorageEvent): { id: string; action?: FieldAction } | undefined {
  if (!key?.startsWith(PREFIX)) return undefined;
  return newValue === null ? { id: key.slice(PREFIX.length) } : attempt(() => JSON.parse(newValue) as StoredEdit);
}

/** Release 0.2 kept one list of actions for each group, under the group's key. */
function takeOverList(group: string): void {
  const actions = JSON.parse(localStorage.getItem(group) ?? "[]") as FieldAction[];
  if (!actions.every(({ frames }) => Array.isArray(frames))) return;
  for (const action of actions) write(newEdit(group, action));
  localStorage.removeItem(group);
}

export function storedEdits(): StoredEdit[] {
  const keys = (start: string): string[] =>
    attempt(() => Object.keys(localStorage))?.filter((key) => key.startsWith(start)) ?? [];
  for (const key of keys('["')) attempt(() => takeOverList(key));
  const edits = keys(PREFIX).map((key) => attempt(() => JSON.parse(localStorage.getItem(key) ?? "") as StoredEdit));
  return edits.flatMap((edit) => (edit?.action ? edit : [])).sort((a, b) => a.time - b.time);
}

/** It stays the same while the tab goes from group to group. */
export function tabId(): string {
  const id = attempt(() => sessionStorage.getItem("photoml-tab")) ?? crypto.randomUUID();
  attempt(() => sessionStorage.setItem("photoml-tab", id));
  return id;
}
