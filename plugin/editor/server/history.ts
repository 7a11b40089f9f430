import { InputError } from "../../diagnostics/problems.ts";
import { EditableDocument } from "../../photoml/edit/document.ts";
import { Clash, mergedElement } from "../../photoml/edit/three-way.ts";
import type { XmlElement } from "../../xml/tree.ts";
import { Refusal } from "./refusal.ts";
import type { RecordChange, Transaction } from "./transaction.ts";

export type Direction = "undo" | "redo";

/** One action, as it was written. */
export interface Step {
  tab: string;
  frames: string[];
  changes: RecordChange[];
}

/** A record that nothing else has changed gets its old bytes back. Any other is merged, value by value. */
function reverted(document: EditableDocument | undefined, change: RecordChange): EditableDocument | undefined {
  const { file, key, before, after, listed = before, wholeFile } = change;
  if (wholeFile && after === undefined && !document) return EditableDocument.open(wholeFile, file);
  if (!document) throw new Clash();
  if (wholeFile && before === undefined && Buffer.compare(document.bytes, wholeFile) === 0) return undefined;
  const current = document.recordText(key);
  if (current === before) return document;
  if (current === after) return document.withRecordText(key, before);
  if (current === undefined || after === undefined || listed === undefined) throw new Clash();
  const recordOf = (text: string): XmlElement => document.withRecordText(key, text).group(key).own;
  return document.replace(key, mergedElement(recordOf(after), recordOf(listed), document.group(key).own));
}

/** The undo and redo of one group. A tab takes back its own edits, or if it has made none, anyone's. */
export class History {
  readonly #steps: Record<Direction, Step[]> = { undo: [], redo: [] };
  readonly #editingTabs = new Set<string>();

  record(step: Step): void {
    this.#editingTabs.add(step.tab);
    this.#steps.undo.push(step);
    this.#steps.redo = this.#steps.redo.filter(({ tab }) => tab !== step.tab);
  }

  next(direction: Direction, tab: string): Step | undefined {
    return this.#steps[direction].findLast((step) => step.tab === tab || !this.#editingTabs.has(tab));
  }

  /** Takes one step back or forward, and gives the frames that it reached. If writing fails, the step is not taken. */
  travel(direction: Direction, tab: string, transaction: Transaction): string[] {
    const step = this.next(direction, tab);
    if (!step) throw new Refusal(({ refusals }) => refusals[direction === "undo" ? "noUndo" : "noRedo"]);
    const drop = (): void => void this.#steps[direction].splice(this.#steps[direction].indexOf(step), 1);
    for (const change of step.changes) {
      const document = transaction.read(change.file);
      try {
        transaction.put(change.file, change.key, reverted(document, change));
      } catch (error) {
        if (!(error instanceof Clash || error instanceof InputError)) throw error;
        // It would stand in the way of every earlier step.
        drop();
        throw new Refusal(({ refusals }) => refusals.changedSince);
      }
    }
    const changes = transaction.commit();
    drop();
    if (changes.length > 0) this.#steps[direction === "undo" ? "redo" : "undo"].push({ ...step, changes });
    return step.frames;
  }
}
