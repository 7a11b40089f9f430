// Does the jobs of one catalogue whose input has changed, or whose files have, and keeps the files of the rest.
import { readFileSync } from "node:fs";
import { shortDigestOf } from "../../files/digest.ts";
import type { Workers } from "../../media/work/workers.ts";
import { excerptDigester, excerptOf, type SharedFrames } from "../../pages/jobs/excerpt.ts";
import { pagesIn, type Job, type JobInput } from "../../pages/jobs/job.ts";
import { siteDataOf, type Page, type Site } from "../../pages/site.ts";
import type { UserTemplates } from "../../pages/templates/user-templates.ts";
import type { DoneJob } from "../build-record.ts";
import { pathOfUrl, type SiteFolder } from "../output/site-folder.ts";
import { addTally, tallyOf, writeIfChanged, type Tally } from "../output/tally.ts";
import { TaskQueue } from "./task-queue.ts";
import type { Kit, Task, TaskResult } from "./tasks.ts";

/** What the site that a catalogue is in does to its pages. */
export interface PageHost {
  templates: UserTemplates;
  /** Renders a page with all that the site gives its templates, and transforms it. */
  render(page: Page): Promise<string>;
  /** The site's transforms, if it may have any. They could depend on anything, so they run on every page of every build. */
  transform?: (url: string, html: string) => Promise<string>;
  /** Whether a URL is not ours to write: it is the user's own, or Eleventy has written it. */
  isTaken(url: string): boolean;
}

export interface JobSurroundings {
  folder: SiteFolder;
  workers: Workers;
  /** The jobs of the last build, and those of this one, by their keys. */
  earlier: ReadonlyMap<string, DoneJob>;
  done: Map<string, DoneJob>;
}

/** A rough time for one page, and for each frame that a list shows. */
const MILLISECONDS = { page: 0.8, frame: 0.05 };

export class JobRunner {
  /** How many pages were made, and not kept. */
  pagesMade = 0;
  /** Why some pages cannot be kept from one build to the next, with the number of each. */
  readonly neverKept = new Map<string, number>();
  readonly queue: TaskQueue;
  /** As JSON. */
  readonly kit: string;
  readonly #site: Site;
  readonly #host: PageHost;
  readonly #around: JobSurroundings;
  readonly #kitDigest: string;
  readonly #digestOf: ReturnType<typeof excerptDigester>;

  constructor(site: Site, host: PageHost, around: JobSurroundings) {
    this.#site = site;
    this.#host = host;
    this.#around = around;
    this.kit = JSON.stringify({ site: siteDataOf(site), userTemplates: host.templates.files } satisfies Kit);
    this.#kitDigest = shortDigestOf(this.kit);
    this.#digestOf = excerptDigester(site.catalogue);
    this.queue = new TaskQueue(around.workers, this.kit);
  }

  /** Differs if anything differs that the job's maker is given. */
  keyOf({ maker, layout, urls }: Job, { data, frames = [] }: JobInput, wanted: number[]): string {
    const where = wanted.map((index) => index + (urls[index] ?? "")).join();
    return shortDigestOf(
      [this.#kitDigest, maker.name, layout, where, this.#digestOf(frames, maker.needs), JSON.stringify(data)].join(
        "\n",
      ),
    );
  }

  taskOf(
    { maker, layout }: Job,
    { data, frames = [], counts = {} }: JobInput,
    wanted: number[],
    shared: SharedFrames = new Map(),
  ): Task {
    const whole = excerptOf(frames, maker.needs, this.#site.catalogue, shared);
    const excerpt = maker.needs === "cards" ? JSON.stringify(whole) : whole;
    return { maker: maker.name, layout, data: JSON.stringify(data), excerpt, counts, wanted };
  }

  /** The job's URLs must have been claimed. It may return before the job is done: `queue.finish` waits for that. */
  async run(job: Job): Promise<void> {
    const { folder, earlier } = this.#around;
    const wanted = [...job.urls.keys()].filter((index) => !this.#host.isTaken(job.urls[index] ?? ""));
    if (wanted.length === 0) return;
    const reason = job.layout && this.#host.templates.needsHost.get(job.layout);
    if (reason) return this.#renderWithHost(job, wanted, reason);

    const input = job.input();
    const key = this.keyOf(job, input, wanted);
    const files = wanted.map((index) => folder.fileOf(pathOfUrl(job.urls[index] ?? "")));
    const before = earlier.get(key);
    const tally = before && (before.counts === undefined || before.counts === digestOfCounts(input)) && tallyOf(files);
    if (!before || !tally || tally.check !== before.check) {
      const milliseconds = wanted.length * MILLISECONDS.page + (input.frames?.length ?? 0) * MILLISECONDS.frame;
      return this.queue.add({
        milliseconds,
        task: (shared) => ({
          ...this.taskOf(job, input, wanted, shared),
          files: this.#isTransformed(job) ? undefined : files,
        }),
        finish: (result) => this.#takeResult(job, input, key, wanted, files, result),
      });
    }
    // What is on disk is what the layout gave, or the job would not have been recorded.
    const pages = this.#isTransformed(job) ? files.map((file) => readFileSync(file, "utf8")) : undefined;
    await this.#finish(job, key, wanted, files, { pages, tally, counts: before.counts, areWritten: true });
  }

  #isTransformed({ layout }: Job): boolean {
    return layout !== undefined && this.#host.transform !== undefined;
  }

  async #takeResult(
    job: Job,
    input: JobInput,
    key: string,
    wanted: number[],
    files: string[],
    result: TaskResult,
  ): Promise<void> {
    const isTransformed = this.#isTransformed(job);
    if (result.needsWholeSite)
      return this.#renderWithHost(job, wanted, "a template uses all the frames of a long group");
    if (job.layout) this.pagesMade += wanted.length;
    const counts = result.hasReadCounts ? digestOfCounts(input) : undefined;
    const pages = isTransformed ? result.results : undefined;
    await this.#finish(job, key, wanted, files, { pages, tally: result.tally, counts, areWritten: !isTransformed });
  }

  /** Puts `pages` through the site's transforms, counts the job's files, and records it if they can be kept. */
  async #finish(job: Job, key: string, wanted: number[], files: string[], made: Made): Promise<void> {
    const { pages = [], counts, areWritten } = made;
    let isAsMade = true;
    for (const [position, html] of pages.entries()) {
      const transformed = (await this.#host.transform?.(job.urls[wanted[position] ?? 0] ?? "", html)) ?? html;
      if (transformed !== html) isAsMade = false;
      if (transformed !== html || !areWritten) writeIfChanged(files[position] ?? "", transformed);
    }
    const tally = isAsMade && areWritten ? made.tally : tallyOf(files);
    addTally(this.#around.folder.tally, tally);
    if (isAsMade)
      this.#around.done.set(key, counts === undefined ? { check: tally.check } : { check: tally.check, counts });
    else this.#noteNeverKept("your site's transforms change them", files.length);
  }

  async #renderWithHost(job: Job, wanted: number[], reason: string): Promise<void> {
    const { folder } = this.#around;
    const pages = pagesIn(job, this.#site);
    for (const page of wanted.flatMap((index) => pages[index] ?? [])) {
      folder.write(pathOfUrl(page.url), await this.#host.render(page));
    }
    this.pagesMade += wanted.length;
    this.#noteNeverKept(reason, wanted.length);
  }

  #noteNeverKept(reason: string, pages: number): void {
    this.neverKept.set(reason, (this.neverKept.get(reason) ?? 0) + pages);
  }
}

interface Made {
  /** As the layout gave them, if they are to be transformed. */
  pages: string[] | undefined;
  areWritten: boolean;
  tally: Tally;
  counts: string | undefined;
}

function digestOfCounts({ counts = {} }: JobInput): string {
  return shortDigestOf(JSON.stringify(counts));
}
