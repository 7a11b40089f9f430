import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Action, Outcome } from "../../protocol.ts";
import { usePage } from "../context.ts";
import { strings } from "../settings.ts";

interface DialogProps {
  title: string;
  help?: string;
  isWide?: boolean;
  /** The label of the button that sends it. Without one, it can only be closed. */
  submit?: string;
  /** Absent while there is nothing to send. It closes the dialog by giving true. */
  onSubmit?: () => boolean | Promise<boolean>;
  error?: string;
  children?: ComponentChildren;
}

/** It is in the page only while it is open, so that its labels are not confused with the form's. */
export function Dialog({ title, help, isWide, submit, onSubmit, error, children }: DialogProps): VNode {
  const { dialog } = usePage();
  const element = useRef<HTMLDialogElement>(null);
  const [isSending, setIsSending] = useState(false);
  useLayoutEffect(() => element.current?.showModal(), []);
  // Closing gives the focus back. Its event comes later than the next keystroke may.
  const close = (event?: Event): void => {
    event?.preventDefault();
    element.current?.close();
    dialog.value = undefined;
  };
  const send = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (!onSubmit || isSending) return;
    setIsSending(true);
    if (await onSubmit()) close();
    setIsSending(false);
  };
  return (
    <dialog ref={element} class={isWide ? "wide" : undefined} aria-labelledby="dialog-title" onCancel={close}>
      <h2 id="dialog-title">{title}</h2>
      {help && <p class="hint">{help}</p>}
      <form onSubmit={(event) => void send(event)}>
        {children}
        <p class="error" role="alert">
          {error}
        </p>
        <div class="buttons">
          <button type="button" onClick={close}>
            {submit ? strings.cancel : strings.close}
          </button>
          {submit && (
            <button class="primary" disabled={!onSubmit} aria-busy={isSending}>
              {submit}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

export type Problem = Exclude<Outcome, { status: "saved" }>;

/** Sends a dialog's action, and gives whether it was saved. Until then the dialog stays open with what was typed. */
export function useAction(onConflict?: () => void): [Problem | undefined, (action: Action) => Promise<boolean>] {
  const { saver } = usePage();
  const [problem, setProblem] = useState<Problem>();
  const run = async (action: Action): Promise<boolean> => {
    const outcome = await saver.run(action);
    if (outcome.status === "conflict") onConflict?.();
    if (outcome.status !== "saved") setProblem(outcome);
    return outcome.status === "saved";
  };
  return [problem, run];
}

/** `children` hold the control, whose id is `dialog-` and the name. */
export function Labelled({
  name,
  label,
  children,
}: {
  name: string;
  label: string;
  children: ComponentChildren;
}): VNode {
  return (
    <div class="field" data-key={name}>
      <label for={`dialog-${name}`}>{label}</label>
      {children}
    </div>
  );
}

export function Tick({
  label,
  checked,
  onTick,
}: {
  label: string;
  checked: boolean;
  onTick: (is: boolean) => void;
}): VNode {
  return (
    <label class="tick">
      <input type="checkbox" checked={checked} onChange={({ currentTarget }) => onTick(currentTarget.checked)} />
      {label}
    </label>
  );
}

export function KeysDialog(): VNode {
  return (
    <Dialog title={strings.keys}>
      <dl>
        {strings.keyList.map(([keys, meaning]) => [
          <dt>
            <kbd>{keys}</kbd>
          </dt>,
          <dd>{meaning}</dd>,
        ])}
      </dl>
    </Dialog>
  );
}
