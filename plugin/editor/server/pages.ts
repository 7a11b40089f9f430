import { photomlDtd, shapeOf } from "../../photoml/grammar.ts";
import { FRAME_HOLDERS } from "../../photoml/edit/paths.ts";
import { escapeAttribute } from "../../xml/write.ts";
import { FORM, type ElementForm, type GroupSummary, type GroupView, type PageSettings } from "../protocol.ts";
import { elementLabels } from "../strings/elements.ts";
import { STRINGS, type Language } from "../strings/languages.ts";
import type { Archive, Reading, SourceGroup } from "./archive.ts";
import { FIXED_IN_FOLDERS, FIXED_PATHS, pathOfField, pathsShownBy } from "./changes/fields.ts";

type Content<Page = PageSettings> = Page extends unknown ? Omit<Page, "strings" | "labels"> : never;

/** The page is drawn by its script. The archive's text reaches it only as JSON. */
export function pageHtml(content: Content, language: Language): string {
  const strings = STRINGS[language];
  const settings = JSON.stringify({ ...content, strings, labels: elementLabels(language) }).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="${language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeAttribute(content.title)}</title>
<link rel="icon" href="assets/icon.svg">
<link rel="stylesheet" href="static/editor.css">
<script type="application/json" id="settings">${settings}</script>
<script type="module" src="static/editor.js"></script>
<body><noscript>${escapeAttribute(strings.needsScript)}</noscript></body>
</html>`;
}

const storageKeyOf = (id: string, { path }: SourceGroup["file"]): string => JSON.stringify([path, id]);

function summaryOf({ id, folder, file, kind, record, frames }: SourceGroup): GroupSummary {
  return {
    id,
    storageKey: storageKeyOf(id, file),
    isFolder: folder !== undefined,
    kind,
    description: record.description?.text,
    frames: frames.length,
    captioned: frames.filter(({ record }) => record.scene?.caption).length,
    cover: frames.find(({ picture }) => picture)?.id,
  };
}

export function groupsPage({ title, groups }: Reading): Content {
  return { page: "groups", title, groups: [...groups.values()].map(summaryOf) };
}

function elementForms(): Record<string, ElementForm> {
  const forms = [...photomlDtd().elements.keys()].map((name): [string, ElementForm] => {
    const shape = shapeOf(name);
    const attributes = [...(shape?.attributes.values() ?? [])].map(({ name, values }) => ({ name, choices: values }));
    const children = [...(shape?.children ?? [])].flatMap(([name, { repeats }]) =>
      FRAME_HOLDERS.has(name) ? [] : { name, repeats },
    );
    return [name, { hasText: shape?.valueType !== undefined, attributes, children }];
  });
  return Object.fromEntries(forms);
}

export function tablePage(
  { id, folder, file }: SourceGroup,
  group: GroupView,
  { groups }: Reading,
  { settings }: Archive,
): Content {
  const ids = [...groups.keys()];
  const isFolder = folder !== undefined;
  const inForm = Object.values(FORM)
    .flat()
    .filter((field) => field !== "people")
    .flatMap((field) => pathsShownBy(field)[0]?.map((path) => `${pathOfField(field).owner}/${path}`) ?? []);
  return {
    page: "table",
    title: id,
    id,
    storageKey: storageKeyOf(id, file),
    isFolder,
    hasPrivateKeyword: settings.publish.excludeKeywords.length > 0,
    group,
    previous: ids[ids.indexOf(id) - 1],
    next: ids[ids.indexOf(id) + 1],
    elements: elementForms(),
    hiddenPaths: [...inForm, ...FIXED_PATHS, ...(isFolder ? FIXED_IN_FOLDERS : [])],
    map: { tileUrl: settings.map.tileUrl, attribution: settings.map.attribution },
  };
}
