import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { LOG_ENCODINGS, type Failure, type LogChoices, type LogPreview } from "../../protocol.ts";
import { usePage } from "../context.ts";
import { strings } from "../settings.ts";
import { Dialog, Labelled, Tick, useAction } from "./dialog.tsx";
import { LogRows } from "./log-rows.tsx";

type Choice = "dates" | "shutter" | "encoding" | "roll" | "pairing";

async function base64Of(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

const asOptions = (values: readonly string[]): [string, string][] => values.map((value) => [value, value]);

/** The server says what each choice would change. Only what has been shown can be attached. */
export function LogDialog(): VNode {
  const { saver } = usePage();
  const [choices, setChoices] = useState<LogChoices>({ name: "", base64: "" });
  const [answered, setAnswered] = useState<{ choices: LogChoices; answer: LogPreview | Failure }>();
  const change = (part: Partial<LogChoices>): void => setChoices((old) => ({ ...old, ...part }));
  const [problem, run] = useAction(() => change({}));
  useEffect(() => {
    if (choices.name) void saver.ask<LogPreview>("log", choices).then((answer) => setAnswered({ choices, answer }));
  }, [choices]);

  const answer = answered?.answer;
  const preview = answer && "rows" in answer ? answer : undefined;
  const isReady = answered?.choices === choices && preview?.rows.some(({ frame }) => frame);
  const { skipped = [], pairs } = choices;
  const choose = async ([file]: FileList | never[]): Promise<void> => {
    const fresh = { skipped: [], roll: undefined, pairing: undefined, pairs: {}, makesRoll: undefined };
    if (file) change({ ...fresh, name: file.name, base64: await base64Of(file) });
  };
  const select = (name: Choice, label: string, options: [string, string][], guessed = ""): VNode => (
    <Labelled name={name} label={label}>
      <select
        id={`dialog-${name}`}
        value={choices[name] ?? guessed}
        onChange={({ currentTarget }) =>
          change({ [name]: currentTarget.value || undefined, ...(guessed && { pairs: {} }) })
        }
      >
        {options.map(([value, text]) => (
          <option value={value}>{text}</option>
        ))}
      </select>
    </Labelled>
  );
  const { auto, ...dateOrders } = strings.dateOrders;
  const automatic: [string, string] = ["", strings.automatic];
  return (
    <Dialog
      isWide
      title={strings.attachLog}
      help={strings.attachLogHelp}
      submit={strings.attachLog}
      onSubmit={preview && isReady ? () => run({ type: "log", ...choices, basis: preview.basis }) : undefined}
      error={answer && "message" in answer ? answer.message : problem?.message}
    >
      <div class="scrolled">
        <div class="fields">
          <Labelled name="log" label={strings.logFile}>
            <input
              id="dialog-log"
              type="file"
              onChange={({ currentTarget }) => void choose(currentTarget.files ?? [])}
            />
          </Labelled>
          {select("dates", strings.dateOrder, [["", auto], ...Object.entries(dateOrders)])}
          {preview && select("pairing", strings.pairing, Object.entries(strings.pairings), preview.pairing)}
          {preview?.rolls[1] && select("roll", strings.logRoll, asOptions(preview.rolls), preview.roll)}
          {preview?.makesRoll !== undefined && (
            <Tick
              label={strings.makesRoll}
              checked={choices.makesRoll ?? preview.makesRoll}
              onTick={(makesRoll) => change({ makesRoll })}
            />
          )}
        </div>
        <details open={Boolean(answer && (!preview || preview.notes.length > 0))}>
          <summary>{strings.logOptions}</summary>
          <div class="fields">
            {select("shutter", strings.bareShutter, [automatic, ["dial", "1/60 s"], ["seconds", "60 s"]])}
            {select("encoding", strings.encoding, [automatic, ...asOptions(LOG_ENCODINGS)])}
            <Labelled name="sheet" label={strings.sheet}>
              <input id="dialog-sheet" onChange={({ currentTarget }) => change({ sheet: currentTarget.value })} />
            </Labelled>
          </div>
          {preview && (
            <fieldset>
              <legend>{strings.columns}</legend>
              {[...new Set([...preview.columns, ...skipped])].sort().map((column) => (
                <Tick
                  label={column}
                  checked={!skipped.includes(column)}
                  onTick={(is) =>
                    change({ skipped: is ? skipped.filter((one) => one !== column) : [...skipped, column] })
                  }
                />
              ))}
            </fieldset>
          )}
        </details>
        {preview?.notes.map((note) => (
          <p class="note">{note}</p>
        ))}
        {preview && (
          <LogRows
            preview={preview}
            onPair={(row, frame) => {
              const others = Object.entries(pairs ?? {}).map(
                ([id, taken]) => [id, taken === frame ? "" : taken] as const,
              );
              change({ pairs: { ...Object.fromEntries(others), [row]: frame } });
            }}
          />
        )}
      </div>
    </Dialog>
  );
}
