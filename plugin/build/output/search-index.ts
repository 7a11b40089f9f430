import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { IndexFile } from "pagefind";
import { makeHere, type Job } from "../../pages/jobs/job.ts";
import { SIGNPOSTS_FILE } from "../../pages/search/format.ts";
import { searchJobs, type SearchPart } from "../../pages/search/parts.ts";
import { pagefindText, WORDS_PER_CHUNK } from "../../pages/search/text.ts";
import type { Resource, Site } from "../../pages/site.ts";
import { readStored, store } from "../../files/store.ts";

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

function languageOf({ settings }: Site): string {
  const stemming = settings.language.toLowerCase().replace(/-.*/, "");
  return SEGMENTED.test(stemming) ? "en" : stemming;
}

export async function searchJobsOf(site: Site): Promise<Job[]> {
  // The sample of text changes the names of the files when the way of spelling words does.
  const sample = JSON.stringify(pagefindText(["a b", "c"]));
  return searchJobs(site.catalogue, `${await pagefindVersion()} ${WORDS_PER_CHUNK} ${languageOf(site)} ${sample}`);
}

/** All the files of one part. Pagefind runs only if the part's words have changed. */
export async function filesOfPart(part: SearchPart, number: number, folder: string, site: Site): Promise<Resource[]> {
  const { content, signposts, wordsFolder, tables } = part;
  const { cache, basePath } = site.settings;
  const cached = join(cache, "search", `${basePath.slice(1).replaceAll("/", "+")}${number}`);
  const key = wordsFolder + content;
  let files = readStored<IndexFile[]>(cached, key);
  if (!files) {
    const all = await runPagefind({ url: `/${number}`, content }, languageOf(site));
    files = all.filter(({ path }) => INDEX_FILE.test(path) || (number === 0 && PROGRAM_FILE.test(path)));
    store(cached, key, files);
  }
  return [
    ...files.map(({ path, content }) => [wordsFolder + path, content] as const),
    [wordsFolder + SIGNPOSTS_FILE, JSON.stringify(signposts)] as const,
    ...tables,
  ].map(([path, content]) => ({ url: folder + path, content: () => content }));
}

/** The whole index, made on this thread. */
export async function searchFilesOf(site: Site): Promise<Resource[]> {
  const files: Resource[][] = [];
  for (const [number, job] of (await searchJobsOf(site)).entries()) {
    files.push(await filesOfPart(makeHere(job, site)(0) as SearchPart, number, job.urls[0] ?? "", site));
  }
  return files.flat();
}
