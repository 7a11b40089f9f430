import { batch, computed, signal, type Signal } from "@preact/signals";
import type { GroupView, TableSettings } from "../protocol.ts";

/** One group and its selection. */
export class Table {
  readonly settings: TableSettings;
  readonly group: Signal<GroupView>;
  readonly selected = signal(new Set<string>());
  readonly #currentId = signal<string>();
  readonly byId = computed(() => new Map(this.group.value.frames.map((frame) => [frame.id, frame])));
  readonly current = computed(() => this.byId.value.get(this.#currentId.value ?? ""));
  readonly selection = computed(() => this.group.value.frames.filter(({ id }) => this.selected.value.has(id)));
  /** Called before the selection changes. */
  onLeave: () => void = () => {};
  #anchor: string | undefined;

  constructor(settings: TableSettings, first = "") {
    this.settings = settings;
    this.group = signal(settings.group);
    this.go(this.byId.value.has(first) ? first : settings.group.frames[0]?.id);
  }

  /**
   * Takes what the server says of the group. A selected frame that has gone stays until it is left, or the next
   * keystrokes would go to another one. `mayMove` is for an undo, which the user has asked for.
   */
  update(view: GroupView, mayMove = false): void {
    const given = new Map(view.frames.map((frame) => [frame.id, frame]));
    const old = this.group.value.frames;
    const frames = view.isPartial ? old.map((frame) => given.get(frame.id) ?? frame) : [...view.frames];
    const gone = view.isPartial ? [] : this.selection.value.filter(({ id }) => !given.has(id));
    if (!mayMove) for (const frame of gone) frames.splice(old.indexOf(frame), 0, frame);
    batch(() => {
      this.group.value = { ...view, frames };
      if (mayMove && gone.length > 0) this.go(frames[0]?.id);
    });
  }

  /** The id of the frame that many places from the current one, or of the first or the last. */
  idAt(distance: number): string | undefined {
    const { frames } = this.group.value;
    const index = frames.findIndex(({ id }) => id === this.#currentId.value) + distance;
    return frames[Math.max(0, Math.min(frames.length - 1, index))]?.id;
  }

  /** Makes a frame the current one. `how` says what becomes of the selection, which is never left empty. */
  go(id: string | undefined, how: "only" | "range" | "toggle" | "keep" = "only"): void {
    if (id === undefined) return;
    const ids = this.group.value.frames.map((frame) => frame.id);
    const ends = [ids.indexOf(this.#anchor ?? id), ids.indexOf(id)];
    const range = ids.slice(Math.min(...ends), Math.max(...ends) + 1);
    const selected = new Set(how === "range" ? range : this.selected.value);
    if (how === "toggle" && !selected.delete(id)) selected.add(id);
    if (how !== "range") this.#anchor = id;
    this.select(how === "only" || selected.size === 0 ? [id] : [...selected], id);
  }

  select(ids: string[], current = this.#currentId.value): void {
    this.onLeave();
    batch(() => {
      this.selected.value = new Set(ids);
      this.#currentId.value = current;
    });
  }
}
