import { symlink } from "node:fs/promises";
import { extname, join } from "node:path";
import pLimit from "p-limit";
import { withTemporaryFolder } from "../../files/temporary-folder.ts";
import { checkReadable, UnreadablePicture } from "../unreadable.ts";
import { thisMachine } from "../work/machine.ts";
import { withExifTool } from "./exiftool-process.ts";

/** Finds a file's tags by "Name" or "Group:Name". The one that ExifTool itself would show comes first. */
export type Tags = (name: string) => { group: string; value: unknown }[];

/** More could not be kept busy by one Node process. */
const MOST_PROCESSES = 8;
/** Starting a process takes as long as reading this many files. */
const FILES_WORTH_A_PROCESS = 10;

/** ExifTool, started when it is first needed. */
export class ExifToolSession {
  readonly #limit = pLimit(1);
  #filesAskedFor = 0;

  read(path: string, options: string[]): Promise<Tags> {
    const worthwhile = Math.ceil(++this.#filesAskedFor / FILES_WORTH_A_PROCESS);
    const processes = Math.min(worthwhile, MOST_PROCESSES, thisMachine().cores);
    if (processes > this.#limit.concurrency) this.#limit.concurrency = processes;
    return this.#limit(async () => {
      const bytes = checkReadable(path);
      const tags = await withPlainName(path, (name) =>
        withExifTool(bytes, (exiftool) =>
          exiftool.readRaw(name, { readArgs: ["-a", "-G0:4", ...options], useMWG: false }).then(indexTags, () => {
            throw failed();
          }),
        ),
      );
      // An answer with no tags would be cached, and the picture published without its "private".
      if (tags("Error").some(({ value }) => /^Error (opening|reading)/.test(String(value)))) throw failed();
      return tags;
    });
  }
}

/** With `-b`, ExifTool gives a value that is not text in base 64. */
export function binaryIn(value: unknown): Buffer | undefined {
  const prefix = "base64:";
  return typeof value === "string" && value.startsWith(prefix)
    ? Buffer.from(value.slice(prefix.length), "base64")
    : undefined;
}

function failed(): UnreadablePicture {
  return new UnreadablePicture("ExifTool could not read it");
}

/** Keys are "Group:Name", or "Group:Copy1:Name" and so on for tags that another of their name outranks. */
function indexTags(json: object): Tags {
  const index = new Map<string, ReturnType<Tags>>();
  const rank = (key: string): number => Number(/:Copy(\d+):/.exec(key)?.[1] ?? 0);
  for (const [key, value] of Object.entries(json).sort(([a], [b]) => rank(a) - rank(b)) as [string, unknown][]) {
    const group = key.slice(0, key.indexOf(":"));
    const name = key.slice(key.lastIndexOf(":") + 1);
    for (const alias of [name, `${group}:${name}`]) index.set(alias, [...(index.get(alias) ?? []), { group, value }]);
  }
  return (name) => index.get(name) ?? [];
}

/** Arguments go to ExifTool a line each, so a path with a line break in it is read through a link. */
async function withPlainName(path: string, read: (path: string) => Promise<Tags>): Promise<Tags> {
  if (!/[\r\n]/.test(path)) return read(path);
  return withTemporaryFolder(async (folder) => {
    const link = join(folder, `picture${extname(path).replace(/[^.\w]/g, "")}`);
    await symlink(path, link);
    return read(link);
  });
}
