import { digestOf } from "../../../files/digest.ts";
import { isPrivate } from "../../../import/private-values.ts";
import { valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { shapeOf } from "../../../photoml/grammar.ts";
import { find, type XmlElement } from "../../../xml/tree.ts";
import type { LogChoices, LogPreview, Pairing, ValueChange } from "../../protocol.ts";
import { STRINGS, type Language } from "../../strings/languages.ts";
import { carryOut } from "../changes/carry-out.ts";
import { labelOfPath } from "../changes/fields.ts";
import { keywordsIn, peopleIn } from "../changes/lists.ts";
import type { Plan } from "../changes/plan.ts";
import { editedKeywords, privateMarkOf } from "../changes/plans.ts";
import { currentNumbering, labNumbers, numbersFor } from "../changes/roll.ts";
import type { Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { pairRows } from "./pairing.ts";
import { readLog, type Row } from "./read.ts";
import { loggedChanges } from "./values.ts";

// Attaches a log in a workspace, and says what that changes. The dialog shows this before anything is written.

const PERSON_NAME = /\/person\[\d+\]\/name$/;

/** Every scan of a new roll gets a number, so that those that the log leaves out keep their places. */
function edgeNumbers(paired: Map<string, Row>, pairing: Pairing, workspace: Workspace): Map<string, string> {
  const ids = workspace.frames.map(({ id }) => id);
  const logged = new Map([...paired].map(([id, row]) => [id, row.fn ?? row.id]));
  const areNumbers = [...logged.values()].every((number) => /^\d/.test(number));
  if (areNumbers && paired.size === ids.length) return logged;
  const lab = pairing === "position" || pairing === "reversed" ? undefined : labNumbers(workspace);
  const usual = { ...currentNumbering(workspace), reversed: pairing === "reversed" };
  const numbers = numbersFor(ids, lab, usual);
  // If the log's numbers all differ from these by the same amount, the roll starts at another number.
  const [shift = 0, other] = new Set([...logged].map(([id, fn]) => parseInt(fn) - parseInt(numbers.get(id) ?? "")));
  const first = usual.first + shift;
  return other === undefined && first >= 0 ? numbersFor(ids, lab, { ...usual, first }) : numbers;
}

function keywordChanges(frame: Frame, row: Row, { archive }: Workspace): Change[] {
  const keywords = keywordsIn(row.expanded);
  const isMarked = keywords.some(archive.isPrivateKeyword);
  // The importer marks a row with `private`, and this site may have another word for that.
  const mark = isPrivate(row.entry) && !isMarked ? privateMarkOf(archive) : undefined;
  return keywords.length > 0 ? [editedKeywords(frame, [], [...keywords, ...(mark ? [mark] : [])], archive)] : [];
}

/** With the people as one value. */
function shownValues(record: XmlElement | undefined): Map<string, string> {
  const values = new Map(record ? [...valuesOf(record)].filter(([path]) => !PERSON_NAME.test(path)) : []);
  for (const path of values.keys()) if (/^(@id|digimage)/.test(path)) values.delete(path);
  return values.set("scene/content/person", peopleIn(record).join("; "));
}

function differences(owner: string, records: (XmlElement | undefined)[], language: Language): ValueChange[] {
  const [before, after] = records.map(shownValues);
  return [...new Set([...(after?.keys() ?? []), ...(before?.keys() ?? [])])].flatMap((path) => {
    const change = { from: before?.get(path) ?? "", to: after?.get(path) ?? "" };
    if (change.from === change.to) return [];
    const isPeople = path === "scene/content/person";
    return { label: isPeople ? STRINGS[language].fields.people : labelOfPath(`${owner}/${path}`, language), ...change };
  });
}

function summaryOf({ entry }: Row): string {
  const texts = entry.cells.flatMap(({ label, field, text }) =>
    label && field !== "skip" && field !== "frame" ? text : [],
  );
  return texts.join(" · ").slice(0, 160);
}

export function attachLog(
  choices: LogChoices,
  workspace: Workspace,
): { plan: Plan; listed?: string; preview: LogPreview } {
  const { language } = workspace.archive;
  const { rolls, roll, columns, group: logged, rows, notes } = readLog(choices, workspace);
  const { pairing, paired } = pairRows(rows, choices, workspace);
  const isAlbum = workspace.isFolder && workspace.kind === "digital";
  // A digital camera has a name and an ISO too.
  const namesFilm = Boolean(find(logged.expanded, "film", "name") ?? find(logged.expanded, "processing"));
  const makesRoll = isAlbum && (choices.makesRoll ?? namesFilm);
  const numbers = makesRoll ? edgeNumbers(paired, pairing, workspace) : undefined;
  const parts = shapeOf(makesRoll ? "roll" : workspace.kind)?.children;
  const ofGroup = loggedChanges(logged.expanded, workspace.group?.expanded);
  const group = ofGroup.filter(({ path }) => parts?.has(path.replace(/[[/].*/, "")));
  if (group.length < ofGroup.length && ofGroup.some(({ path }) => /^(film|processing)/.test(path)))
    notes.push(STRINGS[language].filmLeftOut);

  const plan: Plan = {
    frames: [...(paired.size > 0 && numbers ? numbers : paired).keys()],
    makesRoll,
    refreshesHashes: true,
    group,
    // The importer keeps columns that look private in comments, which are never published.
    commentsOf: ({ id }) => paired.get(id)?.own.children.filter((node) => node.kind === "comment") ?? [],
    changesOf: (frame) => {
      const row = paired.get(frame.id);
      const number = frame.expanded.attributes.fn ?? numbers?.get(frame.id);
      return [
        ...(numbers && number ? [{ path: "@fn", value: number }] : []),
        ...(row ? [...loggedChanges(row.expanded, frame.whole), ...keywordChanges(frame, row, workspace)] : []),
      ];
    },
  };
  const wholes = (): Map<string, XmlElement> => new Map(workspace.frames.map(({ id, whole }) => [id, whole]));
  const before = { group: workspace.group?.expanded, frames: wholes() };
  const listed = paired.size > 0 ? carryOut(plan, workspace) : undefined;
  const after = wholes();

  const frameOf = new Map([...paired].map(([id, row]) => [row, id]));
  const changes = {
    groupChanges: differences("roll", [before.group, workspace.group?.expanded], language),
    rows: rows.map((row) => {
      const frame = frameOf.get(row);
      const records = frame === undefined ? [] : [before.frames.get(frame), after.get(frame)];
      return { id: row.id, summary: summaryOf(row), frame, changes: differences("frame", records, language) };
    }),
  };
  const basis = digestOf(JSON.stringify(changes));
  const choice = isAlbum ? { makesRoll } : {};
  return { plan, listed, preview: { rolls, roll, columns, pairing, ...choice, ...changes, notes, basis } };
}
