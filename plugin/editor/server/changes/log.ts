import { basename } from "node:path";
import { recordFinder } from "../../../catalogue/join/folder-records.ts";
import { importLogs, type Imported } from "../../../import/import-logs.ts";
import { asFrameId, asId } from "../../../photoml/new-ids.ts";
import { InputError, Problems, type Diagnostic } from "../../../diagnostics/problems.ts";
import { EditableDocument } from "../../../photoml/edit/document.ts";
import { valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { termKey } from "../../../photoml/facts.ts";
import { shapeOf } from "../../../photoml/grammar.ts";
import { readPhotoml } from "../../../photoml/read.ts";
import type { XmlElement } from "../../../xml/tree.ts";
import type { Action } from "../../protocol.ts";
import type { Archive, SourceGroup } from "../archive.ts";
import { Refusal } from "../refusal.ts";
import { KEYWORDS, keywordsIn } from "./lists.ts";
import { planKeywords, type Plan } from "./plans.ts";
import type { Frame } from "../views.ts";

// Attaches a log: `import` reads it and pairs it with the scans, and its values are then set like any others.

const sentence = ({ message, hint = "" }: Diagnostic): string => `${message}. ${hint}`.trim();

/** The group and its frames keep their ids and pictures. */
function changesFrom(logged: XmlElement): Change[] {
  return [...valuesOf(logged)]
    .filter(([path]) => !/^(@|digimage|collection)/.test(path) && !path.startsWith(KEYWORDS))
    .map(([path, value]) => ({ path, value }));
}

/** `frames` are the group's as they are. `kind` is its element, which a folder's has once it is a roll. */
export function planLog(
  action: Extract<Action, { type: "log" }>,
  source: SourceGroup,
  frames: Frame[],
  kind: string,
  archive: Archive,
): Plan {
  const { folder } = source;
  const isNumbered = folder === undefined || kind === "roll";
  const problems = new Problems();
  let imported: Imported;
  try {
    const scans = isNumbered ? undefined : { folder, reverse: action.reversed, hrefsFrom: folder };
    const log = { bytes: Buffer.from(action.base64, "base64"), file: action.name };
    imported = importLogs([log], { thisYear: new Date().getFullYear(), dates: action.dates, scans }, problems);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Refusal(
      error.diagnostics
        .filter(({ severity }) => severity === "error")
        .map(sentence)
        .join("\n"),
    );
  }

  const bytes = Buffer.from(imported.xml);
  const { groups = [], images = [] } = readPhotoml(bytes, { file: action.name, problems: new Problems() }) ?? {};
  const name = termKey(asId(basename(source.id)) ?? "");
  const entry = groups.length === 1 ? groups[0] : groups.find(({ id }) => termKey(id) === name);
  if (!entry)
    throw new Refusal(
      `${action.name} has several rolls (${groups.map(({ id }) => id).join(", ")}), and none is called ${basename(source.id)}.`,
    );
  const logged = EditableDocument.open(bytes, { file: action.name }).group(entry.id);

  const byNumber = new Map(
    frames.map(({ id, expanded }) => [asFrameId(folder === undefined ? id : expanded.attributes.fn), id]),
  );
  const scans = [
    ...entry.frames.flatMap(({ id, images }) => images.map(({ file }) => ({ id, file }))),
    ...images.flatMap(({ record, file }) => (record.groupId === entry.id ? { id: record.frameId, file } : [])),
  ];
  const rowsOf = recordFinder(
    scans,
    ({ file }) => file?.href,
    source.frames.flatMap(({ fileNames = [] }) => fileNames),
  );
  const byScan = new Map(source.frames.map(({ id, fileNames = [] }) => [rowsOf(fileNames)[0]?.id, id]));
  const targetOf = (id: string): string | undefined => (isNumbered ? byNumber.get(asFrameId(id)) : byScan.get(id));
  const paired = new Map(
    logged.frames.flatMap((frame) => [targetOf(frame.id)].flatMap((id) => (id ? [[id, frame] as const] : []))),
  );
  if (paired.size === 0)
    throw new Refusal(`No frame of ${action.name} is a frame of ${source.id}. Check its frame numbers.`);
  const unpaired = logged.frames.flatMap(({ id }) => (targetOf(id) ? [] : id));

  const makesRoll = !isNumbered && entry.kind === "roll";
  const parts = shapeOf(makesRoll ? "roll" : kind)?.children;
  return {
    frames: [...paired.keys()],
    makesRoll,
    setsKeywords: true,
    group: changesFrom(logged.expanded).filter(({ path }) => parts?.has(path.replace(/[[/].*/, ""))),
    // The importer keeps columns that look private in comments, which are never published.
    commentsOf: ({ id }) => paired.get(id)?.own.children.filter((node) => node.kind === "comment") ?? [],
    changesOf: (frame) => {
      const row = paired.get(frame.id);
      if (!row) return [];
      const number = makesRoll ? [{ path: "@fn", value: row.expanded.attributes.fn ?? row.id }] : [];
      const keywords = keywordsIn(row.expanded);
      return [
        ...number,
        ...changesFrom(row.expanded),
        ...(keywords.length > 0 ? planKeywords([], keywords, archive)(frame) : []),
      ];
    },
    notes: [
      ...imported.pairings,
      ...problems.warnings.map(sentence),
      ...(unpaired.length > 0
        ? [`These frames of the log have no frame here, and were left out: ${unpaired.join(", ")}.`]
        : []),
    ],
  };
}
