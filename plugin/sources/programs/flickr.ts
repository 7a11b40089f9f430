// Flickr's export: `photo_ID.json` in the zip of account data, and the picture, with that id in its name, in another.
import { basename, dirname } from "node:path";
import { append } from "../../lists.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import { stemOf } from "../file-names.ts";
import type { Statement } from "../metadata.ts";
import { nonBlank, objectIn, readSidecarJson } from "../sidecar-file.ts";
import { orThrow, type Source } from "../source.ts";

const MAX_BYTES = 4e6;

const RECORD_NAME = /(?:^|[\\/])photo_(\d+)(?: ?\(\d+\)| \d+)?\.json$/i;
const PICTURES_FOLDER = /^data-download-\d/i;

/** `name_ID_o`, `ID_secret_o`, or a video's `name_ID`. Any long number in a name may be the id. */
function idsIn(name: string): string[] {
  return stemOf(name).match(/(?<![a-z\d])\d{4,}(?![a-z\d])/gi) ?? [];
}

function readRecord(path: string): Statement {
  const record = objectIn(readSidecarJson(path, MAX_BYTES));
  // Other programs number their files in the same way.
  if (!["privacy", "photopage", "date_imported"].some((key) => key in record)) return { metadata: {} };
  const tags = [record.tags].flat().flatMap((tag) => nonBlank(objectIn(tag).tag) ?? []);
  const isPublic = nonBlank(record.privacy)?.toLowerCase() === "public";
  return { metadata: { OverriddenKeywords: tags }, marks: isPublic ? [] : ["hidden"] };
}

export const flickr: Source = {
  reach: "archive",
  owns: (name) => RECORD_NAME.test(name),
  open(paths, read) {
    const byId = new Map<string | undefined, string[]>();
    for (const path of paths) append(byId, RECORD_NAME.exec(path)?.[1], path);
    return {
      about: ({ name }) =>
        idsIn(name)
          .flatMap((id) => byId.get(id) ?? [])
          .map((file) => ({ ...orThrow(read(file, readRecord)), file })),
    };
  },
  markOfUnlisted(path) {
    const isInExport = PICTURES_FOLDER.test(basename(dirname(path))) && idsIn(path).length > 0;
    if (!isInExport) return undefined;
    throw new UnreadablePicture(
      "its record from Flickr, which says whether it is public, is not in the archive",
      "Unpack Flickr's zips of account data beside the folder of pictures, and name the folder that holds both.",
    );
  },
};
