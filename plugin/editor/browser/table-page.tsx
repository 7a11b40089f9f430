import { effect } from "@preact/signals";
import { render, type VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { TableSettings } from "../protocol.ts";
import { CropDialog, SplitDialog } from "./boxes/dialogs.tsx";
import { travel } from "./commands.ts";
import { newPage, PageContext, usePage } from "./context.ts";
import { KeysDialog } from "./dialogs/dialog.tsx";
import { LogDialog } from "./dialogs/log.tsx";
import { RollDialog } from "./dialogs/roll.tsx";
import { focusStrip } from "./focus.ts";
import { Form } from "./form/form.tsx";
import { addKeys } from "./keyboard.ts";
import { Unsaved } from "./saving/unsaved.tsx";
import { address, strings } from "./settings.ts";
import { Stage } from "./stage.tsx";
import { Strip } from "./strip.tsx";

const DIALOGS = { roll: RollDialog, log: LogDialog, keys: KeysDialog, crop: CropDialog, split: SplitDialog };

function Status(): VNode {
  const { edits, underWay, hasSaved, draft } = usePage().saver;
  const isStuck = edits.value.some(({ problem }) => problem);
  const settled = isStuck ? strings.couldNotSave : hasSaved.value && !draft.value && strings.saved;
  return (
    <p role="status" class={isStuck ? "error" : undefined}>
      {underWay.value > 0 ? strings.saving : settled}
    </p>
  );
}

function TopBar(): VNode {
  const page = usePage();
  const { table, dialog } = page;
  const { id, previous, next, isFolder } = table.settings;
  const { file, frames, canUndo, canRedo } = table.group.value;
  // A frame that is off the site has no page, so the link leads to the nearest one that has.
  const shown = [table.current.value, ...frames].find((frame) => frame?.heldBack.length === 0);
  const url = shown === table.current.value ? shown?.url : shown?.url.replace(/[^/]+\/$/, "");
  const neighbour = (group: string | undefined, label: string, arrow: string): VNode | undefined =>
    group === undefined ? undefined : (
      <a href={address("", { group })} class="arrow" aria-label={label} title={group}>
        {arrow}
      </a>
    );
  return (
    <header>
      <nav>
        <a href="./">{strings.allGroups}</a>
        <h1>{id}</h1>
        {neighbour(previous, strings.previousGroup, "‹")}
        {neighbour(next, strings.nextGroup, "›")}
        <small>{file}</small>
      </nav>
      <Status />
      <div class="buttons">
        <button disabled={!canUndo} onClick={() => void travel(page, "undo")}>
          {strings.undo}
        </button>
        <button disabled={!canRedo} onClick={() => void travel(page, "redo")}>
          {strings.redo}
        </button>
        {isFolder && <button onClick={() => (dialog.value = "roll")}>{strings.makeRoll}…</button>}
        <button onClick={() => (dialog.value = "log")}>{strings.attachLog}…</button>
        <button onClick={() => (dialog.value = "keys")}>{strings.keys}</button>
        <a target="_blank" href={`site/${url ?? ""}`}>
          {strings.viewOnSite}
        </a>
      </div>
    </header>
  );
}

/** Leaflet draws it, and is loaded when it is first shown. */
function MapPanel(): VNode {
  const { table, saver, showsMap } = usePage();
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!showsMap.value) return;
    void import("./form/map-picker.ts").then(({ addMapPicker }) => {
      if (panel.current?.hasChildNodes() === false) addMapPicker(panel.current, table, saver);
    });
  }, [showsMap.value]);
  return <div ref={panel} class="map-picker" hidden={!showsMap.value} />;
}

function TablePage(): VNode {
  const { saver, dialog } = usePage();
  const Dialog = dialog.value && DIALOGS[dialog.value];
  const notes = saver.notes.value.join("\n");
  return (
    <>
      <TopBar />
      <main>
        <div class="messages">
          <Unsaved />
          <p class="notes" aria-live="polite">
            {notes || undefined}
          </p>
        </div>
        <div class="view">
          <Stage />
          <MapPanel />
        </div>
        <Strip />
        <Form />
      </main>
      {Dialog && <Dialog />}
    </>
  );
}

/** The light table of one group. */
export function showTable(settings: TableSettings): void {
  const page = newPage(settings, new URLSearchParams(location.hash.slice(1)).get("frame") ?? undefined);
  const { table, saver } = page;
  effect(() => {
    const hash = `#${new URLSearchParams({ frame: table.current.value?.id ?? "" }).toString()}`;
    if (hash !== location.hash) history.replaceState(null, "", hash);
  });
  addEventListener("focus", () => void saver.refresh());
  addEventListener("beforeunload", (event) => {
    saver.commit();
    if (saver.edits.value.some(({ problem }) => problem?.status !== "left")) event.preventDefault();
  });
  addKeys(page);
  document.body.className = "table";
  render(
    <PageContext.Provider value={page}>
      <TablePage />
    </PageContext.Provider>,
    document.body,
  );
  focusStrip();
}
