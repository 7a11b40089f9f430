// Eleventy looks for a layout only when it renders, which is after the pictures have been encoded. This looks first.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Settings } from "../../catalogue/options.ts";
import { printDiagnostics } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { listFolder } from "../../files/list-folder.ts";

const MOST_LISTED = 12;
const TEMPLATE = /\.(njk|liquid|html|md|webc|hbs|mustache|ejs|pug|haml|vto|11ty\.[cm]?[jt]sx?)$/;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Eleventy takes a layout's name with or without its extension. */
function hasFile(path: string): boolean {
  if (existsSync(path) && !isFolder(path)) return true;
  const siblings = isFolder(dirname(path)) ? listFolder(dirname(path)) : [];
  const start = `${basename(path)}.`.toLowerCase();
  return siblings.some(({ name }) => name.toLowerCase().startsWith(start));
}

function templatesBelow(folder: string, prefix = ""): string[] {
  return listFolder(folder).flatMap(({ name, kind }) => {
    if (kind !== "folder") return TEMPLATE.test(name) ? prefix + name : [];
    // `photoml/` holds the replacements for our own templates.
    return /^(photoml|node_modules|\..*)$/.test(name) ? [] : templatesBelow(join(folder, name), `${prefix}${name}/`);
  });
}

/** Those that are likely to be meant come first, because a site may have dozens of partials. */
function describeLayouts(folder: string, wanted: string): string {
  const stemOf = (path: string): string => basename(path).replace(/\..*/, "");
  const likelihood = (path: string): number => (stemOf(path) === stemOf(wanted) ? 2 : Number(/layout/i.test(path)));
  const found = (isFolder(folder) ? templatesBelow(folder) : []).sort((a, b) => likelihood(b) - likelihood(a));
  if (found.length === 0) return 'There are no layouts there. Write one, or remove the "layout" option.';
  const more = found.length > MOST_LISTED ? `, and ${found.length - MOST_LISTED} more` : "";
  return `Set the "layout" option to one that is there: ${found.slice(0, MOST_LISTED).join(", ")}${more}.`;
}

/**
 * In a user's own site the name may be an alias or a virtual template, and Eleventy does not tell plugins of those.
 * So there it is only a warning, and only for a name that looks like a file's.
 */
export function reportMissingLayout({ layout, pages }: Settings, folder: string, isStandalone: boolean): void {
  if (layout === undefined || pages === "stream" || hasFile(resolve(join(folder, layout)))) return;
  const problems = new Problems();
  const message = `the layout "${layout}" is not in ${relative(".", folder) || "."}/`;
  const hint = describeLayouts(folder, layout);
  if (isStandalone) problems.error("missing-layout", undefined, message, hint);
  else if (/[./]/.test(layout))
    problems.warning("missing-layout", undefined, `${message}, so it must be an alias or a virtual template`, hint);
  problems.throwIfErrors();
  printDiagnostics(problems.all);
}
