import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { amount, counted } from "../../browser/page.ts";
import type { GroupSummary } from "../protocol.ts";
import { filled } from "../strings/filled.ts";
import { forget, storedEdits, type StoredEdit } from "./saving/storage.ts";
import { EditText } from "./saving/unsaved.tsx";
import { address, strings } from "./settings.ts";
import { Thumbnail } from "./thumbnail.tsx";

function Card({ id, description, frames, captioned, cover }: GroupSummary): VNode {
  return (
    <li>
      <a href={address("", { group: id })}>
        <Thumbnail url={cover === undefined ? undefined : address("picture", { group: id, frame: cover })} />
        <b>{id}</b> {description && <span class="about">{description}</span>}{" "}
        <small>
          {counted(strings.frames, frames)} · {filled(strings.captioned, amount(captioned))}
        </small>
      </a>
    </li>
  );
}

/** An edit of a group that has gone, or of another archive, is shown with its file, so that it can be typed again. */
function Waiting({ groups }: { groups: GroupSummary[] }): VNode | null {
  const [edits, setEdits] = useState(storedEdits);
  const refresh = (): void => setEdits(storedEdits());
  useEffect(() => {
    for (const type of ["storage", "pageshow"]) addEventListener(type, refresh);
  }, []);
  const entry = (edit: StoredEdit): VNode => {
    const group = groups.find(({ storageKey }) => storageKey === edit.group);
    const frame = new URLSearchParams({ frame: edit.action.frames[0] ?? "" }).toString();
    const discard = (): void => {
      forget(edit);
      refresh();
    };
    return (
      <li key={edit.id}>
        {group ? <a href={`${address("", { group: group.id })}#${frame}`}>{group.id}</a> : <small>{edit.group}</small>}
        <EditText action={edit.action} />
        <button onClick={discard}>{strings.discard}</button>
      </li>
    );
  };
  if (edits.length === 0) return null;
  return (
    <section>
      <h2>{strings.waiting}</h2>
      <ul class="unsaved">{edits.map(entry)}</ul>
    </section>
  );
}

/** The first page: the edits that wait, and every group by its kind. */
export function GroupsPage({ title, groups }: { title: string; groups: GroupSummary[] }): VNode {
  const sections = (["roll", "sheet", "digital", "folder"] as const).map((kind) => {
    const members = groups.filter((group) => (group.isFolder ? "folder" : group.kind) === kind);
    const cards = members.map((group) => <Card {...group} />);
    return members.length > 0 && [<h2>{strings.sections[kind]}</h2>, <ul class="cards">{cards}</ul>];
  });
  return (
    <main class="page">
      <h1>{title}</h1>
      <p>{strings.chooseGroup}</p>
      <Waiting groups={groups} />
      {sections}
    </main>
  );
}
