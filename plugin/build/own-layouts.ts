// What `photoml build`, `photoml serve` and the editor share: a site that has nothing but a catalogue.
import { realPathOf } from "../catalogue/archive/bounds.ts";
import { ownFolders } from "../catalogue/archive/open.ts";
import type { Settings } from "../catalogue/options.ts";
import type { Reads } from "../files/reads.ts";
import { noteOverrides } from "../pages/templates/layout-files.ts";
import { readUserTemplates, type UserTemplates } from "../pages/templates/user-templates.ts";

/** Where they look for the user's layouts. */
export const INCLUDES = "_includes";

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

/** Any text in the options may name a file or folder. */
export function noteOptions(settings: Settings, output: string | undefined, reads: Reads): void {
  const written = ownFolders({ settings, output }).map(realPathOf);
  for (const text of stringsIn(settings)) if (!written.includes(realPathOf(text))) reads.note("target", text);
}

/** The user's templates, unless only Eleventy can render the site: they may use its filters and data. */
export function templatesWithoutEleventy({ layout, pages }: Settings, reads: Reads): UserTemplates | undefined {
  noteOverrides(INCLUDES, reads);
  if (layout !== undefined || pages === "eleventy") return undefined;
  const templates = readUserTemplates(INCLUDES, undefined, reads);
  return templates.needsHost.size === 0 ? templates : undefined;
}
