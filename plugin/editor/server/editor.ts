import pLimit from "p-limit";
import { compareEdgeNumbers } from "../../catalogue/join/folder-records.ts";
import type { Action, GroupView, LogChoices, LogPreview, Outcome, RollForm, SaveRequest } from "../protocol.ts";
import { filled } from "../strings/filled.ts";
import type { Archive, DocumentFile, Reading, SourceGroup } from "./archive.ts";
import { carryOut } from "./changes/carry-out.ts";
import { framingValues } from "./changes/framing.ts";
import { withCropHashes, withHashes } from "./changes/hashes.ts";
import type { Plan } from "./changes/plan.ts";
import { planPrivate, planSet } from "./changes/plans.ts";
import { planRoll, rollForm } from "./changes/roll.ts";
import { planSplit } from "./changes/split.ts";
import { checkIdentities, checkUnchanged } from "./conflicts.ts";
import { History } from "./history.ts";
import { attachLog } from "./log/attach.ts";
import { Conflict, Outdated, Refusal } from "./refusal.ts";
import { ChangedMeanwhile, revisionOf, StoredFile } from "./stored-file.ts";
import { Transaction } from "./transaction.ts";
import { formValues, frameView, isOutdated } from "./views.ts";
import { Workspace } from "./workspace.ts";

/** How often an action starts again because another program wrote its file at the same moment. */
const MOST_TRIES = 3;

type Edit = Exclude<Action, { type: "undo" | "redo" }>;

function planOf(action: Exclude<Edit, { type: "log" }>, workspace: Workspace): Plan {
  switch (action.type) {
    case "set": {
      // A value that cannot be read is refused, whether or not it conflicts.
      const plan = planSet(action, workspace);
      checkUnchanged(action, workspace);
      return plan;
    }
    case "private":
      checkIdentities(action, workspace);
      return planPrivate(action, workspace.archive);
    case "roll":
      return planRoll(action, workspace);
    case "split":
      checkUnchanged({ ...action, type: "set", key: "crop", text: "", shown: "" }, workspace);
      return planSplit(action, workspace);
  }
}

/** Makes an edit's changes in the workspace. `listed` is what `carryOut` gives. */
function applied(action: Edit, workspace: Workspace): { plan: Plan; listed?: string } {
  if (action.type !== "log") {
    const plan = planOf(action, workspace);
    return { plan, listed: carryOut(plan, workspace) };
  }
  const { plan, listed, preview } = attachLog(action, workspace);
  if (plan.frames.length === 0) throw new Refusal(({ refusals }) => refusals.noPairs);
  if (action.basis !== undefined && action.basis !== preview.basis)
    throw new Conflict(({ changedMeanwhile }) => changedMeanwhile);
  return { plan, listed };
}

/** Shows groups and carries out actions on them, one at a time. Each works on the files as they are at that moment. */
export class Editor {
  readonly #archive: Archive;
  readonly #histories = new Map<string, History>();
  readonly #files = new Map<string, StoredFile>();
  readonly #inTurn = pLimit(1);

  constructor(archive: Archive) {
    this.#archive = archive;
  }

  view(reading: Reading, source: SourceGroup): GroupView {
    return this.#view(reading, this.#workspace(source), "");
  }

  async currentView(groupId: string, tab: string): Promise<GroupView> {
    const { reading, workspace } = await this.#open(groupId);
    return this.#view(reading, workspace, tab);
  }

  async rollForm(groupId: string): Promise<RollForm> {
    return rollForm((await this.#open(groupId)).workspace);
  }

  async previewLog(groupId: string, choices: LogChoices): Promise<LogPreview> {
    return attachLog(choices, (await this.#open(groupId)).workspace).preview;
  }

  act(groupId: string, request: SaveRequest): Promise<Outcome> {
    return this.#inTurn(async () => {
      for (let tries = 1; ; tries++) {
        try {
          return await this.#act(groupId, request);
        } catch (error) {
          if (error instanceof Conflict) {
            const group = await this.currentView(groupId, request.tab ?? "");
            return {
              status: "conflict",
              group,
              frames: error.frames,
              message: error.messageIn(this.#archive.language),
            };
          }
          if (error instanceof Outdated && tries === 1) await this.#archive.current();
          else if (!(error instanceof ChangedMeanwhile) || tries === MOST_TRIES) throw error;
        }
      }
    });
  }

  async #act(groupId: string, { action, revision, tab = "" }: SaveRequest): Promise<Outcome> {
    const { reading, workspace } = await this.#open(groupId);
    const { source, files, document: before } = workspace;
    const history = this.#historyOf(source);
    if (action.type === "undo" || action.type === "redo") {
      const frames = history.travel(action.type, tab, files);
      return { status: "saved", group: await this.currentView(groupId, tab), frames, notes: [] };
    }
    const { plan, listed } = applied(action, workspace);
    const { frames, notes = [] } = plan;
    const edited = workspace.document;
    if (edited && plan.refreshesHashes) {
      const hashed = await withHashes(before, edited, source, frames, this.#archive);
      workspace.change(() => hashed);
    }
    if (plan.crops && workspace.document) {
      const hashed = await withCropHashes(workspace.document, source, frames, this.#archive);
      workspace.change(() => hashed);
    }
    const changes = files.commit().map((change) => (change.file === source.file ? { ...change, listed } : change));
    if (changes.length > 0) history.record({ tab, frames, changes });

    // Only a page that knew the file as it was can do with the frames that were reached.
    const isPartial = (action.type === "set" || action.type === "private") && revision === revisionOf(before?.bytes);
    const group = isPartial ? this.#view(reading, workspace, tab, frames) : await this.currentView(groupId, tab);
    return { status: "saved", group, frames, notes };
  }

  /** The archive is read again only if the group's frames have changed, since that takes long in a large one. */
  async #open(groupId: string): Promise<{ reading: Reading; workspace: Workspace }> {
    const last = await this.#archive.last();
    const known = last.groups.get(groupId);
    const workspace = known && this.#workspace(known);
    const isThere = workspace && (workspace.isFolder || workspace.document);
    if (isThere && !isOutdated(workspace.group, known)) return { reading: last, workspace };
    const reading = await this.#archive.current();
    const source = reading.groups.get(groupId);
    if (!source) throw new Refusal(({ refusals }) => filled(refusals.groupGone, groupId));
    return { reading, workspace: this.#workspace(source) };
  }

  #view(reading: Reading, workspace: Workspace, tab: string, only?: string[]): GroupView {
    const { source, group, document } = workspace;
    const frames = only ? workspace.framesNamed(only) : [...workspace.frames];
    const kind = (["roll", "sheet"] as const).find((name) => name === workspace.kind) ?? "digital";
    if (workspace.isFolder && kind === "roll")
      frames.sort((a, b) => compareEdgeNumbers(a.expanded.attributes.fn, b.expanded.attributes.fn));
    const history = this.#historyOf(source);
    return {
      file: source.file.file,
      revision: revisionOf(document?.bytes),
      kind,
      values: group ? formValues("roll", group) : {},
      frames: frames.map((frame) => {
        const isShown = reading.showsUndescribed || frame.index !== undefined;
        return frameView(frame, framingValues(frame, workspace), this.#archive.isPrivateKeyword, isShown);
      }),
      isPartial: only !== undefined,
      canUndo: history.next("undo", tab) !== undefined,
      canRedo: history.next("redo", tab) !== undefined,
    };
  }

  #workspace(source: SourceGroup): Workspace {
    return new Workspace(this.#archive, source, new Transaction((file) => this.#storedFile(file)));
  }

  #historyOf({ id }: SourceGroup): History {
    const history = this.#histories.get(id) ?? new History();
    this.#histories.set(id, history);
    return history;
  }

  #storedFile(file: DocumentFile): StoredFile {
    const stored = this.#files.get(file.path) ?? new StoredFile(file, this.#archive.bounds);
    this.#files.set(file.path, stored);
    return stored;
  }
}
