import { relative, resolve } from "node:path";
import { picturesUrl } from "../../catalogue/model/pictures.ts";
import { InputError, Problems } from "../../diagnostics/problems.ts";
import type { Progress } from "../../diagnostics/progress.ts";
import { waitUntil } from "../../files/stamp.ts";
import type { Workers } from "../../media/work/workers.ts";
import { otherFilesOf } from "../../pages/contents.ts";
import { isJob, type Job } from "../../pages/jobs/job.ts";
import type { Resource, Site } from "../../pages/site.ts";
import type { DoneJob } from "../build-record.ts";
import { JobRunner, type PageHost } from "../jobs/job-runner.ts";
import { writeSearch } from "../jobs/search-runner.ts";
import { progressFor, type LoadedSite } from "../load-site.ts";
import { pathOfUrl, SiteFolder } from "./site-folder.ts";
import type { Tally } from "./tally.ts";

export interface WriterOptions {
  workers: Workers;
  /** The jobs that the last build of this folder did. */
  earlier: ReadonlyMap<string, DoneJob>;
  protectsOtherFiles: boolean;
}

/** What became of a catalogue's pages. */
export type PagesWritten = Pick<JobRunner, "pagesMade" | "neverKept">;

export interface Written {
  /** Of the site's own folder. */
  totals: Tally;
  jobs: Map<string, DoneJob>;
  /** The check of each folder's tally, by its path. */
  outputs: Map<string, number>;
}

/** Writes every file of a build that Eleventy does not write itself, for all the catalogues of a site. */
export class SiteWriter {
  readonly #folder: SiteFolder;
  /** With `images.baseUrl`, by absolute path. Catalogues may share one. */
  readonly #pictureFolders = new Map<string, SiteFolder>();
  readonly #options: WriterOptions;
  readonly #done = new Map<string, DoneJob>();

  constructor(output: string, options: WriterOptions) {
    this.#folder = new SiteFolder(output, options.protectsOtherFiles);
    this.#options = options;
  }

  claim(urls: string[]): void {
    this.#folder.claim(urls.map(pathOfUrl));
  }

  /** For a claimed page that Eleventy wrote. */
  countWritten(url: string): void {
    this.#folder.count(pathOfUrl(url));
  }

  /** The URLs of its pages must have been claimed. `sitemapUrls` may have the user's own too. */
  async write(built: LoadedSite, host: PageHost, sitemapUrls: string[]): Promise<PagesWritten> {
    const { site } = built;
    const around = { ...this.#options, folder: this.#folder, done: this.#done };
    const runner = new JobRunner(site, host, around);
    const progress = progressFor(site.settings);
    const others = [...otherFilesOf(site, sitemapUrls)];
    const fileJobs = others.filter(isJob);
    this.claim(fileJobs.flatMap(({ urls }) => urls).filter((url) => !host.isTaken(url)));
    this.#linkPictures(built);
    this.#writeResources(
      site,
      others.flatMap((file) => (isJob(file) || host.isTaken(file.url) ? [] : file)),
    );
    // An incremental run of Eleventy may skip pages in a layout. They are unchanged, and only Eleventy could write them.
    const jobs = [...(built.isInLayout ? [] : built.jobs), ...fileJobs];
    // This brings together the jobs of one group, which have the same frames.
    jobs.sort(({ urls: [a = ""] }, { urls: [b = ""] }) => (a < b ? -1 : 1));
    const results = await Promise.allSettled([
      writeSearch(site, runner, around, progress),
      runJobs(jobs, runner, progress),
    ]);
    for (const result of results) if (result.status === "rejected") throw this.#withWarningOfParts(result.reason);
    return runner;
  }

  /** Removes the files of earlier builds that this one did not write. */
  finish(userPaths?: ReadonlySet<string>): Written {
    for (const folder of this.#pictureFolders.values()) folder.finish();
    this.#folder.finish(userPaths);
    const folders = [this.#folder, ...this.#pictureFolders.values()];
    // From then on, any change to a file shows in its stamp.
    for (const { tally } of folders) waitUntil(tally.settledAt);
    const outputs = new Map(folders.map(({ path, tally }) => [path, tally.check]));
    return { totals: this.#folder.tally, jobs: this.#done, outputs };
  }

  #withWarningOfParts(error: unknown): unknown {
    if (!(error instanceof InputError)) return error;
    const problems = new Problems();
    const message = "this is now partly the old site, and may still show what has been made private since";
    problems.warning(
      "incomplete-site",
      { file: relative(".", this.#folder.path) },
      message,
      "Do not publish it until a build has succeeded.",
    );
    return new InputError([...error.diagnostics, ...problems.all]);
  }

  /** The folder and path of a URL's file. URLs below `images.baseUrl` go to the picture folder. */
  #destinationOf(url: string, { settings }: Site): [SiteFolder, string] {
    const { baseUrl, output } = settings.images;
    if (!baseUrl || !url.startsWith(baseUrl)) return [this.#folder, pathOfUrl(url)];
    const folder = this.#pictureFolders.get(resolve(output)) ?? new SiteFolder(output);
    this.#pictureFolders.set(resolve(output), folder);
    return [folder, url.slice(baseUrl.length)];
  }

  #linkPictures({ site, loaded }: LoadedSite): void {
    const [folder, base] = this.#destinationOf(`${picturesUrl(site.settings)}_`, site);
    const links = Array.from(
      loaded.pictures.files.values(),
      ({ name, path }) => [base.slice(0, -1) + name, path] as const,
    );
    folder.link(new Map(links));
  }

  #writeResources(site: Site, resources: Resource[]): void {
    const byUrl = new Map(resources.map((resource) => [resource.url, resource]));
    const files = [...byUrl].map(([url, resource]) => [...this.#destinationOf(url, site), resource] as const);
    for (const folder of [this.#folder, ...this.#pictureFolders.values()]) {
      folder.claim(files.filter(([destination]) => destination === folder).map(([, path]) => path));
    }
    for (const [folder, path, resource] of files) folder.write(path, resource.content());
  }
}

async function runJobs(jobs: Job[], runner: JobRunner, progress: Progress): Promise<void> {
  const total = jobs.reduce((sum, { layout, urls }) => sum + (layout ? urls.length : 0), 0);
  let done = 0;
  try {
    for (const job of jobs) {
      await runner.run(job);
      await runner.queue.pause();
      if (job.layout) progress("Writing pages", (done += job.urls.length), total);
    }
  } finally {
    // Nothing may still be writing when the folder's lock is released.
    await runner.queue.finish();
  }
}
