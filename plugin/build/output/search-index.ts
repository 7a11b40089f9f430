import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { IndexFile } from "pagefind";
import type { Progress } from "../../diagnostics/progress.ts";
import { SIGNPOSTS_FILE } from "../../pages/search/format.ts";
import { searchFolders, searchRecord, searchShares } from "../../pages/search/records.ts";
import { nameByContent, searchTables } from "../../pages/search/tables.ts";
import { pagefindText, WORDS_PER_CHUNK } from "../../pages/search/text.ts";
import type { Resource, Site } from "../../pages/site.ts";
import { readStored, store } from "../../files/stored-value.ts";

/** Pagefind would split text in these languages into words, which pages/search/words.ts has already done. */
const SEGMENTED = /^(zh|ja|th|ko)$/;
/** The search page never asks for a result's data, so the files that hold it are not published. */
const INDEX_FILE = /^(index\/|pagefind-entry\.json$|.*\.pf_meta$)/;
/** Pagefind's browser code. It is published only with the first part, and searches all of them. */
const PROGRAM_FILE = /^(pagefind\.js|pagefind-worker\.js|wasm\..*)$/;

/** Builds in one process share Pagefind's one helper process. */
let pagefindUsers = 0;

function checked<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length > 0) throw new Error(`Pagefind failed: ${response.errors.join("; ")}`);
  return response;
}

async function runPagefind(record: { url: string; content: string }, language: string): Promise<IndexFile[]> {
  const pagefind = await import("pagefind");
  process.env.PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE = String(WORDS_PER_CHUNK);
  pagefindUsers++;
  try {
    const { index } = checked(await pagefind.createIndex({ forceLanguage: language }));
    if (!index) throw new Error("Pagefind failed: it made no index");
    checked(await index.addCustomRecord({ ...record, language }));
    return checked(await index.getFiles()).files;
  } finally {
    if (--pagefindUsers === 0) await pagefind.close();
  }
}

function pagefindVersion(): Promise<string> {
  // Pagefind exports neither its version nor its package.json.
  const folders = createRequire(import.meta.url).resolve.paths("pagefind") ?? [];
  const manifest = folders.map((folder) => join(folder, "pagefind/package.json")).find((path) => existsSync(path));
  return manifest ? readFile(manifest, "utf8") : Promise.resolve("");
}

async function cachedIndex(file: string, key: string, make: () => Promise<IndexFile[]>): Promise<IndexFile[]> {
  const stored = readStored<IndexFile[]>(file, key);
  if (stored) return stored;
  const files = await make();
  store(file, key, files);
  return files;
}

/** The files of each part of the search index in turn. Pagefind runs only for those whose words have changed. */
export async function* searchIndexes(site: Site, progress: Progress): AsyncGenerator<Resource[]> {
  const { catalogue, settings } = site;
  const folders = searchFolders(catalogue);
  const stemming = settings.language.toLowerCase().replace(/-.*/, "");
  const language = SEGMENTED.test(stemming) ? "en" : stemming;
  // The sample of text changes the key when the way of spelling words does.
  const program = `${await pagefindVersion()} ${WORDS_PER_CHUNK} ${language} ${JSON.stringify(pagefindText(["a b", "c"]))}`;
  for (const [number, frames] of searchShares(catalogue).entries()) {
    progress("Indexing for search", number, folders.length);
    const records = frames.map((frame) => searchRecord(frame, site));
    const texts = records.map(({ words }) => words);
    const key = `${program} ${number} ${texts.join("\n")}`;
    const files = await cachedIndex(
      join(settings.cache, "search", `${settings.basePath.slice(1).replaceAll("/", "+")}${number}`),
      key,
      async () => {
        const { content, signposts } = pagefindText(texts);
        const all = await runPagefind({ url: `/${number}`, content }, language);
        return all
          .filter(({ path }) => INDEX_FILE.test(path) || (number === 0 && PROGRAM_FILE.test(path)))
          .concat({ path: SIGNPOSTS_FILE, content: Buffer.from(JSON.stringify(signposts)) });
      },
    );
    const words = `words-${nameByContent(key)}/`;
    yield [
      ...files.map(({ path, content }) => [words + path, content] as const),
      ...searchTables(records, words, folders.length),
    ].map(([path, content]) => ({ url: `${folders[number]}${path}`, content: () => content }));
  }
  progress("Indexing for search", folders.length, folders.length);
}
