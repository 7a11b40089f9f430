import pLimit from "p-limit";
import { compareEdgeNumbers } from "../../catalogue/join/folder-records.ts";
import { formatDiagnostics } from "../../diagnostics/print.ts";
import { InputError, refuse } from "../../diagnostics/problems.ts";
import type { EditableDocument } from "../../photoml/edit/document.ts";
import { valuesOf } from "../../photoml/edit/paths.ts";
import type { Change } from "../../photoml/edit/set-value.ts";
import type { Action, GroupView, Outcome } from "../protocol.ts";
import { filled } from "../strings/filled.ts";
import { STRINGS } from "../strings/languages.ts";
import type { Archive, Reading, SourceGroup } from "./archive.ts";
import { FIXED_IN_FOLDERS } from "./changes/fields.ts";
import { withFrames } from "./folder-file.ts";
import { History } from "./history.ts";
import { withHashes } from "./changes/hashes.ts";
import { keywordsIn } from "./changes/lists.ts";
import { planLog } from "./changes/log.ts";
import { planPrivate, planRoll, planSet, type Plan } from "./changes/plans.ts";
import { Refusal } from "./refusal.ts";
import { Conflict, revisionOf, StoredFile } from "./stored-file.ts";
import { formValues, framesOf, frameView, openGroup, type Frame } from "./views.ts";

type Document = EditableDocument | undefined;

/** PhotoML can replace what a picture's file says, but has no way to take it away. */
function clearsOnlyFileValues({ source }: Frame, changes: Change[] = []): boolean {
  const isEmpty = ({ value }: Change): boolean => (typeof value === "string" ? value : value.children).length === 0;
  const paths = source?.fromFiles ? [...valuesOf(source.fromFiles).keys()] : [];
  return changes.every(isEmpty) && changes.some((change) => paths.some((path) => path.startsWith(change.path)));
}

/** Shows groups and carries out actions on them. One action runs at a time. */
export class Editor {
  readonly #archive: Archive;
  readonly #histories = new Map<string, History>();
  readonly #files = new Map<string, StoredFile>();
  readonly #inTurn = pLimit(1);

  constructor(archive: Archive) {
    this.#archive = archive;
  }

  view(reading: Reading, source: SourceGroup): GroupView {
    return this.#view(reading, source, this.#fileOf(source).read());
  }

  /** `revision` is that of the view in which the action was chosen. */
  async act(reading: Reading, source: SourceGroup, revision: string, action: Action): Promise<Outcome> {
    try {
      try {
        return await this.#inTurn(() => this.#act(reading, source, revision, action));
      } catch (error) {
        if (!(error instanceof Conflict)) throw error;
        return { status: "conflict", group: this.view(reading, source) };
      }
    } catch (error) {
      const { language } = this.#archive;
      if (error instanceof Refusal) return { status: "refused", message: error.messageIn(language), key: error.key };
      if (!(error instanceof InputError)) throw error;
      const invalid = error.diagnostics.find(({ code }) => code === "invalid-edit");
      if (invalid) return { status: "refused", message: `${invalid.message}. ${invalid.hint ?? ""}`.trim() };
      const unwritable = error.diagnostics.find(({ code }) => code === "unwritable");
      const message = unwritable
        ? `${filled(STRINGS[language].refusals.unwritable, source.file.file)} (${unwritable.message.replace(/^.*?: /, "")})`
        : formatDiagnostics(error.diagnostics);
      return { status: "failed", message };
    }
  }

  async #act(reading: Reading, source: SourceGroup, revision: string, action: Action): Promise<Outcome> {
    const file = this.#fileOf(source);
    const before = file.read();
    if (revisionOf(before?.bytes) !== revision) throw new Conflict();
    if (action.type === "undo" || action.type === "redo") {
      this.#historyOf(source).step(action.type, before?.bytes, (bytes) =>
        file.write(bytes && file.open(bytes), revision),
      );
      return { status: "saved", group: this.view(reading, source), notes: [] };
    }
    const plan = this.#plan(action, source, before);
    const edited = this.#carryOut(plan, source, file, before);
    const after =
      edited && plan.setsKeywords ? await withHashes(before, edited, source, plan.frames, this.#archive) : edited;
    if (action.type !== "private") this.#checkStillPrivate(source, before, after);
    if (after !== before) {
      file.write(after, revision);
      this.#historyOf(source).record(before?.bytes, after?.bytes);
    }
    const reached = "frames" in action ? new Set(action.frames) : undefined;
    return { status: "saved", group: this.#view(reading, source, after, reached), notes: plan.notes ?? [] };
  }

  #plan(action: Exclude<Action, { type: "undo" | "redo" }>, source: SourceGroup, document: Document): Plan {
    const group = openGroup(document, source)?.group;
    const kind = group?.own.name ?? "digital";
    const isFolder = source.folder !== undefined;
    switch (action.type) {
      case "set":
        if (isFolder && FIXED_IN_FOLDERS.some((path) => action.key.startsWith(path)))
          throw new Refusal("A folder's frame keeps its picture.");
        return planSet(action, kind, this.#archive);
      case "private":
        return planPrivate(action, this.#archive);
      case "roll":
        if (!isFolder) throw new Refusal("Only a folder of pictures can be made a roll.");
        return planRoll(
          action,
          source.frames.map(({ id }) => id),
        );
      case "log":
        return planLog(action, source, framesOf(group, source), kind, this.#archive);
    }
  }

  /** Gives `before` itself if the plan changes nothing. */
  #carryOut(plan: Plan, source: SourceGroup, file: StoredFile, before: Document): Document {
    const ids = new Set(plan.frames);
    const listed =
      source.folder === undefined
        ? before
        : withFrames(
            before,
            file,
            source,
            source.frames.filter(({ id }) => ids.has(id)),
          );
    const opened = openGroup(listed, source);
    if (!listed || !opened)
      return refuse("unreadable-file", { file: source.file.file }, "this file is gone", "Put it back, and try again.");
    const { id, group } = opened;
    const all = framesOf(group, source);
    const frames = all.filter((frame) => ids.has(frame.id));
    if (frames.length < ids.size) throw new Refusal(({ refusals }) => refusals.frameGone);

    const byIndex = <Item>(itemsOf?: (frame: Frame) => Item[]): Map<number, Item[]> =>
      new Map(
        frames.flatMap((frame) =>
          frame.index === undefined || !itemsOf ? [] : [[frame.index, itemsOf(frame)] as const],
        ),
      );
    const changes = byIndex(plan.changesOf);
    const named = plan.makesRoll ? listed.replace(id, { ...group.own, name: "roll" }) : listed;
    const after = named.edit(id, {
      group: plan.group,
      frames: changes,
      comments: byIndex(plan.commentsOf),
      usesDefaults: frames.length === all.length,
    });
    if (after === named && frames.some((frame) => clearsOnlyFileValues(frame, changes.get(frame.index ?? -1))))
      throw new Refusal(({ refusals }) => refusals.inFile);
    return after === listed ? before : after;
  }

  /** The last check, whatever the plan was: only the Private box may publish a frame. */
  #checkStillPrivate(source: SourceGroup, before: Document, after: Document): void {
    const privateIn = (document: Document): string[] =>
      (openGroup(document, source)?.group.frames ?? []).flatMap(({ id, expanded }) =>
        keywordsIn(expanded).some(this.#archive.isPrivateKeyword) ? id : [],
      );
    const still = new Set(privateIn(after));
    const lost = privateIn(before).find((id) => !still.has(id));
    if (lost !== undefined) throw new Refusal(({ refusals }) => filled(refusals.wouldPublish, lost));
  }

  #view(reading: Reading, source: SourceGroup, document: Document, only?: Set<string>): GroupView {
    const group = openGroup(document, source)?.group;
    const revision = revisionOf(document?.bytes);
    const frames = framesOf(group, source).filter(({ id }) => only?.has(id) ?? true);
    const kind = (["roll", "sheet"] as const).find((name) => name === group?.own.name) ?? "digital";
    if (source.folder !== undefined && kind === "roll")
      frames.sort((a, b) => compareEdgeNumbers(a.expanded.attributes.fn, b.expanded.attributes.fn));
    return {
      file: source.file.file,
      revision,
      kind,
      values: group ? formValues("roll", group) : {},
      frames: frames.map((frame) =>
        frameView(frame, this.#archive.isPrivateKeyword, reading.showsUndescribed || frame.index !== undefined),
      ),
      canUndo: this.#historyOf(source).can("undo", revision),
      canRedo: this.#historyOf(source).can("redo", revision),
    };
  }

  #historyOf({ id }: SourceGroup): History {
    const history = this.#histories.get(id) ?? new History();
    this.#histories.set(id, history);
    return history;
  }

  #fileOf({ file }: SourceGroup): StoredFile {
    const stored = this.#files.get(file.path) ?? new StoredFile(file, this.#archive.bounds);
    this.#files.set(file.path, stored);
    return stored;
  }
}
