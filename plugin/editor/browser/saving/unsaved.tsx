import type { VNode } from "preact";
import { GROUP, isOfGroup, type FieldAction } from "../../protocol.ts";
import { fieldLabel } from "../../strings/field-label.ts";
import { filled } from "../../strings/filled.ts";
import { usePage } from "../context.ts";
import { focusField } from "../focus.ts";
import { labels, strings } from "../settings.ts";
import { keyOf, type Edit } from "./edits.ts";

/** Whose field it is, which, and what was typed. */
export function EditText({ action }: { action: FieldAction }): VNode {
  const key = keyOf(action);
  const { frames } = action;
  const named = frames.length > 3 ? `${frames[0]} … ${frames.at(-1)} (${frames.length})` : frames.join(", ");
  const typed = action.type === "set" ? action.text : action.isPrivate ? "✓" : "✗";
  return (
    <span>
      <b>{`${isOfGroup(key) ? "" : `${named} · `}${fieldLabel(key, strings, labels)}: `}</b>
      {typed ? <q>{typed}</q> : strings.nothing}
    </span>
  );
}

function Entry({ edit }: { edit: Edit }): VNode {
  const { table, saver } = usePage();
  const { action, problem } = edit;
  const key = keyOf(action);
  const frames = action.frames.filter((id) => table.byId.value.has(id));
  const show = (): void => {
    table.select(frames, frames[0]);
    focusField(key);
  };
  const inFile = (action.type === "set" ? (problem?.frames ?? []) : []).map((owner) => {
    const text = saver.valueInFile(key, owner)?.text ?? strings.nothing;
    return owner === GROUP || action.frames.length === 1 ? text : `${owner} · ${text}`;
  });
  return (
    <li>
      <EditText action={action} />
      {inFile.length > 0 && <span>{filled(strings.onDisk, inFile.join("; "))}</span>}
      <button onClick={() => saver.retry(edit)}>
        {problem?.status === "conflict" ? strings.saveMine : strings.tryAgain}
      </button>
      {frames.length > 0 && <button onClick={show}>{strings.show}</button>}
      <button onClick={() => saver.discard(edit)}>{strings.discard}</button>
    </li>
  );
}

/** Lists the edits that could not be saved, with what was typed, until each is saved or discarded. */
export function Unsaved(): VNode {
  const { table, saver } = usePage();
  // A value of the main form that was refused is explained beside its field, while that shows it.
  const isInView = (edit: Edit): boolean => {
    const key = keyOf(edit.action);
    const owners = isOfGroup(key) ? [GROUP] : [...table.selected.value];
    return (
      edit.problem?.status === "refused" &&
      key in strings.fields &&
      owners.every((id) => saver.pending(key, id) === edit)
    );
  };
  const stuck = saver.edits.value.filter((edit) => edit.problem && !isInView(edit));
  const messages = [...new Set(stuck.map(({ problem }) => problem?.message))];
  const entriesFor = (message?: string): VNode[] =>
    stuck.filter(({ problem }) => problem?.message === message).map((edit) => <Entry key={edit.id} edit={edit} />);
  // Each conflict is the user's own choice.
  const ready = stuck.filter(({ problem }) => problem?.status === "failed" || problem?.status === "left");
  return (
    <div class="unsaved" role="alert">
      {messages.map((message) => [<p>{message}</p>, <ul>{entriesFor(message)}</ul>])}
      {ready.length > 1 && (
        <div class="buttons">
          <button onClick={() => ready.forEach((edit) => saver.retry(edit))}>{strings.saveAll}</button>
          <button onClick={() => saver.discard(...ready)}>{strings.discardAll}</button>
        </div>
      )}
    </div>
  );
}
