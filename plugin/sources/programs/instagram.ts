// The exports of Instagram and Facebook. What is in the bin, archived or sent in a message was never meant to be seen.
import { basename, dirname, sep } from "node:path";
import { append } from "../../lists.ts";
import { nameKey } from "../file-names.ts";
import type { Mark, Statement } from "../metadata.ts";
import { readSidecarJson, UnreadableSidecar } from "../sidecar-file.ts";
import type { Source } from "../source.ts";

const MAX_BYTES = 64e6;

/** The lists that name pictures by their `uri`. */
const MARKED_LISTS: [RegExp, Mark][] = [
  [/^(recently_deleted(_content)?|trash)(_\d+)?\.json$/, "deleted"],
  [/^(archived_posts|archive)(_\d+)?\.json$/, "hidden"],
];

/** The folders at the top of an export in which those lists are, in new exports and in old ones. */
const LISTS_FOLDER = /^(your_(\w+_)?activity\w*|content|posts)$/;
const MAILBOXES = /^(inbox|(archived|filtered)_threads|message_requests|e2ee_cutover|secret_\w+|photos|broadcast)$/;

/** A family may have a folder of its own called Messages, so that name counts only where an export has it. */
function markOfFolder(folder: string): Mark | undefined {
  const name = basename(folder);
  const parent = basename(dirname(folder));
  if (/^recently_deleted(_content)?$/i.test(name)) return "deleted";
  if (/^archived_(posts|stories)$/i.test(name)) return "hidden";
  if (name === "messages" && /^(your_\w+|(facebook|instagram|meta)\b.*)$/i.test(parent)) return "hidden";
  return parent === "messages" && MAILBOXES.test(name) ? "hidden" : undefined;
}

/** The export's own folder, with a separator at its end. Nothing for a list that is no part of an export. */
function exportOf(list: string): string | undefined {
  const top = [dirname(dirname(list)), dirname(list)].find((folder) => LISTS_FOLDER.test(basename(folder)));
  return top && dirname(top) + sep;
}

function urisIn(json: unknown): string[] {
  const uris: string[] = [];
  const values = [json];
  for (const value of values) {
    for (const [key, inner] of Object.entries(value ?? {})) {
      if (typeof inner === "object") values.push(inner);
      else if (key === "uri" && typeof inner === "string") uris.push(inner);
    }
  }
  return uris;
}

export const instagram: Source = {
  reach: "archive",
  owns: (name) => MARKED_LISTS.some(([names]) => names.test(name)),
  open(paths, read) {
    // By name alone, since each picture is named by a number of its own, and people rearrange the folders.
    const byName = new Map<string, Statement[]>();
    const damaged: { folder: string; error: UnreadableSidecar }[] = [];
    for (const file of paths) {
      const marks = MARKED_LISTS.flatMap(([names, mark]) => (names.test(basename(file)) ? mark : []));
      const uris = read(file, (path) => urisIn(readSidecarJson(path, MAX_BYTES)));
      const folder = exportOf(file);
      if (!(uris instanceof UnreadableSidecar)) {
        for (const uri of uris) append(byName, nameKey(basename(uri)), { metadata: {}, marks, file });
      } else if (folder) damaged.push({ folder, error: uris });
    }
    return {
      about({ path, name }) {
        const doubt = damaged.find(({ folder }) => path.startsWith(folder));
        if (doubt) throw doubt.error;
        return byName.get(nameKey(name)) ?? [];
      },
    };
  },
  markOfFolder,
};
