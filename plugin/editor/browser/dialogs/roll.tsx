import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { EXAMPLES, ROLL_FIELDS, type RollForm } from "../../protocol.ts";
import { usePage } from "../context.ts";
import { Completion, hasTerms, loadTerms } from "../form/completion.tsx";
import { strings } from "../settings.ts";
import { Dialog, Labelled, Tick, useAction } from "./dialog.tsx";

/** It opens with the roll as it is, and writes only what is changed. */
export function RollDialog(): VNode {
  const { saver } = usePage();
  const [current, setCurrent] = useState<RollForm>();
  const [typed, setTyped] = useState<Partial<RollForm>>({});
  const [failure, setFailure] = useState<string>();
  const load = (): void =>
    void saver
      .ask<RollForm>("roll")
      .then((answer) => ("status" in answer ? setFailure(answer.message) : setCurrent(answer)));
  const [problem, run] = useAction(load);
  const faultyKey = problem?.status === "refused" ? problem.key : undefined;
  useEffect(() => {
    load();
    loadTerms();
  }, []);
  useLayoutEffect(() => document.getElementById(`dialog-${faultyKey ?? "film"}`)?.focus(), [problem, !current]);

  const form = current && { ...current, ...typed, values: { ...current.values, ...typed.values } };
  const change = (part: Partial<RollForm>): void => setTyped({ ...typed, ...part });
  return (
    <Dialog
      title={strings.makeRoll}
      help={strings.makeRollHelp}
      submit={strings.makeRoll}
      onSubmit={form && (() => run({ type: "roll", ...form, shown: current.values }))}
      error={failure ?? (faultyKey ? undefined : problem?.message)}
    >
      {form && (
        <div class="fields">
          {ROLL_FIELDS.map((key) => (
            <Labelled name={key} label={strings.fields[key]}>
              <input
                id={`dialog-${key}`}
                list={hasTerms(key) ? `dialog-${key}-list` : undefined}
                autocomplete="off"
                placeholder={EXAMPLES[key]}
                value={form.values[key]}
                onInput={({ currentTarget }) => change({ values: { ...typed.values, [key]: currentTarget.value } })}
              />
              {hasTerms(key) && <Completion id={`dialog-${key}-list`} field={key} text={form.values[key] ?? ""} />}
              {faultyKey === key && (
                <p class="error" role="alert">
                  {problem?.message}
                </p>
              )}
            </Labelled>
          ))}
          <Labelled name="first" label={strings.firstFrame}>
            <input
              id="dialog-first"
              type="number"
              min="0"
              required
              value={Number.isNaN(form.first) ? "" : form.first}
              onInput={({ currentTarget }) => change({ first: currentTarget.valueAsNumber })}
            />
          </Labelled>
          {form.keepsNumbers !== undefined && (
            <Tick
              label={strings.keepsNumbers}
              checked={form.keepsNumbers}
              onTick={(keepsNumbers) => change({ keepsNumbers })}
            />
          )}
          <Tick label={strings.reversed} checked={form.reversed} onTick={(reversed) => change({ reversed })} />
        </div>
      )}
    </Dialog>
  );
}
