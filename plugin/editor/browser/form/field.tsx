import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { EXAMPLES, GROUP, isList, isOfGroup } from "../../protocol.ts";
import { usePage } from "../context.ts";
import { strings } from "../settings.ts";
import { Completion, hasTerms, itemsOf, loadTerms } from "./completion.tsx";

export interface FieldProps {
  field: string;
  label: string;
  choices?: readonly string[];
}

/** An input drops line breaks, so there this stands for the break between two paragraphs. */
const PARAGRAPH = " ¶ ";

/** What several frames share: the items that all of them have, or the text if it is the same in all. */
function sharedText(key: string, texts: string[]): string {
  const [first = "", ...others] = texts;
  if (others.every((text) => text === first)) return first;
  if (!isList(key)) return "";
  const shared = itemsOf(first).filter((item) => others.every((text) => itemsOf(text).includes(item)));
  return shared.some((item) => item.includes(",")) ? `${shared.join("; ")};` : shared.join(", ");
}

/** One field of the form. It shows the selection's value, and saves on Enter or when it is left. */
export function Field({ field, label, choices }: FieldProps): VNode {
  const { table, saver } = usePage();
  const id = useId();
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const hasFocus = useSignal(false);
  const typed = useComputed(() =>
    saver.draft.value?.action.key === field ? saver.draft.value.action.text : undefined,
  );
  const owners = isOfGroup(field) ? [GROUP] : [...table.selected.value];
  const values = owners.map((owner) => saver.value(field, owner));
  const texts = values.map((value) => value?.text ?? "");
  const shown = sharedText(field, texts);
  const isMixed = new Set(texts).size > 1;
  const [from, ...otherOrigins] = new Set(values.map((value) => value?.from));
  const origin = otherOrigins.length === 0 ? from : undefined;
  const stuck = owners.map((owner) => saver.pending(field, owner)).find((edit) => edit?.problem);
  const { problem } = stuck ?? {};
  const isLong = /(description|note)$/i.test(field);
  const marksParagraphs = !isLong && shown.includes("\n\n");
  const text = typed.value ?? shown;

  // Typing replaces the value of the frame that Enter has gone on to.
  useLayoutEffect(() => {
    if (document.activeElement === input.current && typed.value === undefined) input.current?.select();
  }, [shown, table.selected.value]);

  const press = (event: KeyboardEvent): void => {
    // With an input method, as for Japanese, these keys belong to the word being composed.
    if (event.isComposing) return;
    if (event.key === "Escape") {
      saver.dropDraft();
      if (stuck && problem?.status === "refused") saver.discard(stuck);
    }
    if (event.key !== "Enter" || (isLong && event.shiftKey)) return;
    event.preventDefault();
    if (stuck && problem?.status === "failed" && typed.value === undefined) saver.retry(stuck);
    saver.commit();
    if (owners.length === 1 && !isOfGroup(field)) table.go(table.idAt(event.shiftKey ? -1 : 1));
    input.current?.select();
  };
  const shared = {
    id,
    ref: input,
    value: marksParagraphs ? text.replaceAll("\n\n", PARAGRAPH) : text,
    placeholder: isMixed ? strings.severalValues : EXAMPLES[field],
    "aria-describedby": `${id}-error ${id}-origin`,
    "aria-invalid": problem && true,
    onKeyDown: press,
    onInput: () => {
      const value = input.current?.value ?? "";
      saver.type(field, marksParagraphs ? value.replaceAll(PARAGRAPH, "\n\n") : value, shown);
    },
    onFocus: () => {
      hasFocus.value = true;
      loadTerms();
    },
    // Switching to another window is not leaving the field.
    onBlur: () => {
      hasFocus.value = document.activeElement === input.current;
      if (!hasFocus.value && typed.value !== undefined) saver.commit();
    },
  };
  const list = choices || hasTerms(field) ? `${id}-list` : undefined;
  return (
    <div class={`field${isMixed ? " mixed" : ""}${origin ? " inherited" : ""}`} data-key={field}>
      <label for={id}>{label}</label>
      <small class="origin" id={`${id}-origin`}>
        {isMixed && shown ? strings.sharedByAll : origin && strings.from[origin]}
        {isMixed && !isList(field) && (
          // Tab from the field before must not land here, where a space would erase every value.
          <button type="button" tabIndex={hasFocus.value ? 0 : -1} onClick={() => saver.set(field, "")}>
            {strings.clearAll}
          </button>
        )}
      </small>
      {isLong ? <textarea {...shared} rows={2} /> : <input {...shared} autocomplete="off" list={list} />}
      <p class="error" id={`${id}-error`}>
        {problem && (problem.status === "refused" ? problem.message : strings.couldNotSave)}
      </p>
      {choices && (
        <datalist id={list}>
          {choices.map((value) => (
            <option value={value} />
          ))}
        </datalist>
      )}
      {!choices && list && hasFocus.value && <Completion id={list} field={field} text={text} />}
    </div>
  );
}
