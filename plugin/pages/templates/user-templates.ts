// Which of our layouts depend on their view alone, with the user's replacements in them. Such a layout can be rendered
// on any thread, and skipped. Any other could depend on anything: another frame, the site's data, the time.
import { relative } from "node:path";
import type { Reads } from "../../files/reads.ts";
import { findTemplate, isOurs, layoutNames, pathsFor, type TemplateFile } from "./layout-files.ts";
import { namesInTemplate, type TemplateNames } from "./template-names.ts";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** What Nunjucks has built in, apart from `random` and the filters that run a test by its name. */
const PLAIN = {
  used: words("view loop super caller range cycler joiner"),
  tags: words(
    "if elif elseif else endif for endfor macro endmacro call endcall set endset block endblock extends include import from",
  ),
  tests: words(
    "callable defined divisibleby escaped equalto eq sameas even falsy ge greaterthan gt le lessthan lt lower ne number odd string truthy undefined upper iterable mapping",
  ),
  filters:
    words(`abs batch capitalize center d default dictsort dump e escape first float forceescape groupby indent int join last length
    list lower nl2br replace reverse round safe slice sort string striptags sum title trim truncate upper urlencode urlize wordcount
    photomlEach photomlEachShared`),
};

/** What the site adds to Nunjucks. */
export interface HostNames {
  /** Its data and globals. */
  hasVariable(name: string): boolean;
  /** Whether it has put a filter of its own in place of this built-in one. */
  replacesFilter(name: string): boolean;
}

/** What Eleventy gives every template, and what we add. */
const ALWAYS_GIVEN = words(
  "photoml photomlCatalogues page eleventy collections pkg pagination permalink layout date content",
);
const NO_HOST: HostNames = { hasVariable: () => false, replacesFilter: () => false };

export interface UserTemplates {
  /** The user's files that our layouts reach, by the names that they are included under. */
  files: Record<string, TemplateFile>;
  /** For each layout that needs more than its view: why, as in `footer.njk uses "site"`. */
  needsHost: Map<string, string>;
}

interface Template {
  file: TemplateFile;
  names: TemplateNames;
}

function whyItNeedsHost({ file, names }: Template, made: Set<string>, host: HostNames): string | undefined {
  const replaced = [...names.filters].find((name) => PLAIN.filters.has(name) && host.replacesFilter(name));
  if (replaced) return `your site replaces the filter "${replaced}"`;
  if (isOurs(file)) return undefined;
  const isOwn = (name: string): boolean =>
    name === "view" || ((PLAIN.used.has(name) || made.has(name)) && !ALWAYS_GIVEN.has(name) && !host.hasVariable(name));
  const unknown = (kind: "tags" | "tests" | "filters"): string | undefined =>
    [...names[kind]].find((name) => !PLAIN[kind].has(name));
  const name =
    unknown("tags") ?? unknown("filters") ?? unknown("tests") ?? [...names.used].find((name) => !isOwn(name));
  const shown = relative(".", file.path);
  if (name) return `${shown} uses "${name}"`;
  return names.isUnclear ? `${shown} may use more than its view, as with a computed include` : undefined;
}

export function readUserTemplates(includes: string, host = NO_HOST, reads?: Reads): UserTemplates {
  const known = new Map<string, Template | undefined>();
  const templateNamed = (name: string): Template | undefined => {
    if (!known.has(name)) {
      // The folder of replacements is noted whole, and these may lie anywhere.
      if (!name.startsWith("photoml/")) for (const path of pathsFor(name, includes)) reads?.note("target", path);
      const file = findTemplate(name, includes);
      known.set(name, file && { file, names: namesInTemplate(file.src) });
    }
    return known.get(name);
  };

  const needsHost = new Map<string, string>();
  for (const layout of layoutNames()) {
    const reached = new Set([`photoml/${layout}.njk`]);
    for (const name of reached) for (const link of templateNamed(name)?.names.links ?? []) reached.add(link);
    const templates = [...reached].flatMap((name) => templateNamed(name) ?? []);
    const made = new Set(templates.flatMap(({ names }) => [...names.made]));
    const reason = templates.map((template) => whyItNeedsHost(template, made, host)).find(Boolean);
    if (reason) needsHost.set(layout, reason);
  }
  const files = [...known].flatMap(([name, found]) =>
    found && !isOurs(found.file) ? [[name, found.file] as const] : [],
  );
  return { files: Object.fromEntries(files), needsHost };
}
