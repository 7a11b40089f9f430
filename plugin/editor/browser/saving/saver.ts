import { batch, computed, signal } from "@preact/signals";
import {
  GROUP,
  isOfGroup,
  type Action,
  type Failure,
  type FieldAction,
  type GroupView,
  type Outcome,
  type Seen,
  type SetAction,
  type Value,
} from "../../protocol.ts";
import { request, strings } from "../settings.ts";
import type { Table } from "../table.ts";
import { keyOf, leftBy, ownersOf, textFor, type Edit } from "./edits.ts";
import { changeIn, forget, newEdit, store, storedEdits, tabId } from "./storage.ts";

/**
 * Sends edits one after another, and keeps each from its first keystroke until the server says that it is saved. An
 * edit has its frames from that keystroke on, and nothing here moves the selection or the focus.
 */
export class Saver {
  readonly edits = signal<Edit[]>([]);
  /** What is being typed. */
  readonly draft = signal<Edit & { action: SetAction }>();
  /** What the last action had to say. */
  readonly notes = signal<string[]>([]);
  readonly hasSaved = signal(false);
  readonly underWay = signal(0);
  readonly #table: Table;
  readonly #tab = tabId();
  #queue: Promise<unknown> = Promise.resolve();

  /** The newest edit of this page for each field, by its key and its owner. */
  readonly #pending = computed(() => {
    const own = this.edits.value.filter(({ problem }) => problem?.status !== "left");
    return new Map(own.flatMap((edit) => ownersOf(edit.action).map((id) => [`${keyOf(edit.action)} ${id}`, edit])));
  });

  constructor(table: Table) {
    this.#table = table;
    table.onLeave = () => this.commit();
    const problem = { status: "left", message: strings.leftOver } as const;
    const stored = storedEdits().filter(({ group }) => group === table.settings.storageKey);
    this.edits.value = stored.map((edit) => ({ ...edit, problem }));
    addEventListener("storage", (event) => {
      const { id, action } = changeIn(event) ?? {};
      this.edits.value = this.edits.value.flatMap((edit) => {
        if (edit.id !== id || !edit.problem) return edit;
        return action ? { ...edit, action } : [];
      });
    });
  }

  pending(key: string, owner: string): Edit | undefined {
    return this.#pending.value.get(`${key} ${owner}`);
  }

  /** As the server last gave it. */
  valueInFile(key: string, owner: string): Value | undefined {
    return (owner === GROUP ? this.#table.group.value : this.#table.byId.value.get(owner))?.values[key];
  }

  /** As it will be once all is saved. */
  value(key: string, owner: string): Value | undefined {
    const edit = this.pending(key, owner);
    return edit ? { text: textFor(edit.action, owner) } : this.valueInFile(key, owner);
  }

  /** What an edit made now would replace. A value in the file does not count while another edit hides it in the field. */
  seen(key: string, frames: string[]): Record<string, Seen> {
    const seenOf = (owner: string): Seen => {
      const inFile = this.#seenInFile(key, owner);
      const edit = this.pending(key, owner);
      if (!edit) return inFile;
      const before = edit.action.seen?.[owner] ?? inFile;
      return { ...before, values: [...before.values, textFor(edit.action, owner)] };
    };
    return Object.fromEntries((isOfGroup(key) ? [GROUP] : frames).map((owner) => [owner, seenOf(owner)]));
  }

  /** For each keystroke. `shown` is what the field held before the first. */
  type(key: string, text: string, shown: string): void {
    if (this.draft.value?.action.key !== key) this.commit();
    const frames = [...this.#table.selected.value];
    const draft =
      this.draft.value ?? this.#newEdit({ type: "set", frames, key, text, shown, seen: this.seen(key, frames) });
    this.draft.value = { ...draft, action: { ...draft.action, text } };
    this.hasSaved.value = false;
    if (text.trim() === draft.action.shown.trim()) forget(draft);
    else store(this.draft.value);
  }

  /** Saves what is being typed. If the field holds what it held before, there is nothing to save. */
  commit(): void {
    const draft = this.draft.value;
    if (!draft) return;
    const { action } = draft;
    batch(() => {
      this.draft.value = undefined;
      if (action.text.trim() === action.shown.trim()) return;
      // A list that is typed over one that could not be saved starts from the same items, and so includes it.
      const [stuck, other] = new Set(ownersOf(action).map((owner) => this.pending(action.key, owner)));
      const shown = stuck?.problem && !other && stuck.action.type === "set" ? stuck.action.shown : action.shown;
      this.#send({ ...draft, action: { ...action, shown } });
    });
  }

  dropDraft(): void {
    if (this.draft.value) forget(this.draft.value);
    this.draft.value = undefined;
  }

  /** Gives a field a value without typing. */
  set(
    key: string,
    text: string,
    frames = [...this.#table.selected.value],
    more?: Pick<SetAction, "texts" | "seen">,
  ): void {
    this.commit();
    this.#send(this.#newEdit({ type: "set", frames, key, text, shown: "", seen: this.seen(key, frames), ...more }));
  }

  setPrivate(frames: string[], isPrivate: boolean): void {
    this.#send(this.#newEdit({ type: "private", frames, isPrivate, seen: this.seen("private", frames) }));
  }

  /** After a conflict, whose other value the user has seen, the edit replaces that. */
  retry({ problem, ...edit }: Edit): void {
    const { action } = edit;
    const changed = (problem?.frames ?? []).map((owner) => [owner, this.#seenInFile(keyOf(action), owner)] as const);
    this.#send({ ...edit, action: { ...action, seen: { ...action.seen, ...Object.fromEntries(changed) } } });
  }

  discard(...edits: Edit[]): void {
    this.#change((edit) => (edits.some(({ id }) => id === edit.id) ? undefined : edit));
  }

  /** For an action with no field of its own. Whoever asks for it shows what went wrong. */
  run(action: Action): Promise<Outcome> {
    return this.#inTurn(() => this.#post(action));
  }

  /** Asks the server something, once all that came before has been answered. */
  ask<Data>(route: string, body?: unknown): Promise<Data | Failure> {
    const answer = this.#queue.then(() =>
      request<Data>(route, { group: this.#table.settings.id, tab: this.#tab }, body),
    );
    this.#queue = answer;
    return answer;
  }

  /** Shows what other tabs and programs have changed. */
  async refresh(): Promise<void> {
    const view = await this.ask<GroupView>("view");
    if ("frames" in view) this.#table.update(view);
  }

  #seenInFile(key: string, owner: string): Seen {
    return {
      values: [this.valueInFile(key, owner)?.text ?? ""],
      identity: this.#table.byId.value.get(owner)?.identity,
    };
  }

  #newEdit<Kind extends FieldAction>(action: Kind): Edit & { action: Kind } {
    return newEdit(this.#table.settings.storageKey, action);
  }

  #send(edit: Edit): void {
    store(edit);
    this.edits.value = [...this.edits.value.filter(({ id }) => id !== edit.id), edit].sort((a, b) => a.time - b.time);
    this.#change((other) => (other.time < edit.time ? leftBy(other, edit.action) : other));
    void this.#inTurn(async () => {
      const outcome = await this.#post(edit.action, () => this.discard(edit));
      if (outcome.status === "saved") return;
      const { status, message } = outcome;
      const stuck = { ...edit, problem: { status, message, frames: "frames" in outcome ? outcome.frames : undefined } };
      const later = this.edits.value.filter(({ time, problem }) => time > edit.time && !problem);
      const left = later.reduce<Edit | undefined>((left, { action }) => left && leftBy(left, action), stuck);
      this.#change((other) => (other.id === edit.id ? left : other));
    });
  }

  /** Changes or drops edits, here and in the storage. */
  #change(changed: (edit: Edit) => Edit | undefined): void {
    this.edits.value = this.edits.value.flatMap((edit) => {
      const result = changed(edit);
      if (!result) forget(edit);
      else if (result !== edit) store(result);
      return result ?? [];
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    this.underWay.value++;
    const result = this.#queue.then(work).finally(() => this.underWay.value--);
    this.#queue = result.catch(reportError);
    return result;
  }

  async #post(action: Action, onSaved?: () => void): Promise<Outcome> {
    const { settings, group } = this.#table;
    const body = { revision: group.value.revision, tab: this.#tab, action };
    const outcome = await request<Outcome>("save", { group: settings.id }, body);
    batch(() => {
      this.hasSaved.value = outcome.status === "saved";
      this.notes.value = outcome.status === "saved" ? outcome.notes : [];
      if ("group" in outcome) this.#table.update(outcome.group, action.type === "undo" || action.type === "redo");
      if (outcome.status === "saved") onSaved?.();
    });
    return outcome;
  }
}
