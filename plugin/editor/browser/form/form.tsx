import type { VNode } from "preact";
import { counted } from "../../../browser/page.ts";
import { FORM, type FormField } from "../../protocol.ts";
import { filled } from "../../strings/filled.ts";
import { canTogglePrivate, isPrivate, togglePrivate } from "../commands.ts";
import { usePage } from "../context.ts";
import { strings } from "../settings.ts";
import { Field } from "./field.tsx";
import { Folded, MoreFields } from "./more.tsx";

/** The Private box, with every other reason why the selection is off the site. */
function PrivateBox(): VNode {
  const page = usePage();
  const { table } = page;
  const selection = table.selection.value;
  const count = selection.filter((frame) => isPrivate(frame, page)).length;
  const others = new Set(selection.flatMap(({ heldBack }) => heldBack.filter((reason) => reason !== "keyword")));
  const canToggle = canTogglePrivate(page);
  return (
    <div class="private">
      <label>
        <input
          type="checkbox"
          checked={count === selection.length}
          indeterminate={count > 0 && count < selection.length}
          aria-describedby="held-back"
          // Not `disabled`, which would drop the focus on the way through a roll.
          aria-disabled={!canToggle || undefined}
          onClick={(event) => (canToggle ? togglePrivate(page) : event.preventDefault())}
          onKeyDown={({ key, shiftKey }) => key === "Enter" && table.go(table.idAt(shiftKey ? -1 : 1))}
        />
        {strings.private}
      </label>
      <p id="held-back" class="hint">
        {[...others].map((reason) => strings.heldBack[reason]).join(" ")}
      </p>
    </div>
  );
}

function Fields({ keys }: { keys: readonly FormField[] }): VNode {
  const { showsMap } = usePage();
  return (
    <div class="fields">
      {keys.map((key) => [
        <Field field={key} label={strings.fields[key]} />,
        key === "position" && (
          <button class="map-button" aria-expanded={showsMap.value} onClick={() => (showsMap.value = !showsMap.value)}>
            {strings.map}
          </button>
        ),
        key === "score" && <PrivateBox />,
      ])}
    </div>
  );
}

const [ABOUT, ...FILM] = FORM.roll;

/** An album has no film, and seldom needs its exposures typed, so those are folded away. */
export function Form(): VNode {
  const { table } = usePage();
  const { kind } = table.group.value;
  const selection = table.selection.value;
  const [only, second] = selection;
  return (
    <div class="form">
      <h2>
        {only && !second ? filled(strings.frameNamed, only.id) : counted(strings.framesSelected, selection.length)}
      </h2>
      <Fields keys={FORM.scene} />
      <details class="section" open={kind !== "digital"}>
        <summary>{strings.cameraAndExposure}</summary>
        <Fields keys={FORM.camera} />
      </details>
      <h3>{strings.whole[kind]}</h3>
      {kind !== "sheet" && <Fields keys={[ABOUT]} />}
      {kind !== "digital" && <Fields keys={FILM} />}
      <Folded summary={strings.more} class="section more">
        <MoreFields name="frame" path="frame" />
        <Folded key={kind} summary={strings.whole[kind]}>
          <MoreFields name={kind} path="roll" />
        </Folded>
      </Folded>
    </div>
  );
}
