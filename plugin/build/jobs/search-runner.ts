// Does the search jobs. Their files are named by their content, so their URLs are known only afterwards.
import { setImmediate } from "node:timers/promises";
import type { Progress } from "../../diagnostics/progress.ts";
import type { Job, JobInput } from "../../pages/jobs/job.ts";
import type { SearchPart } from "../../pages/search/parts.ts";
import type { Site } from "../../pages/site.ts";
import { filesOfPart, searchJobsOf } from "../output/search-index.ts";
import { pathOfUrl } from "../output/site-folder.ts";
import { addTally, tallyOf, writeIfChanged, type Tally } from "../output/tally.ts";
import type { JobRunner, JobSurroundings } from "./job-runner.ts";
import { runIn } from "./task-queue.ts";

const MILLISECONDS_A_FRAME = 0.25;
/** A single worker has enough to do with the pages. It gets only a part whose garbage would swell the main thread's heap. */
const LARGE_PART = 4000;

export async function writeSearch(
  site: Site,
  runner: JobRunner,
  around: JobSurroundings,
  progress: Progress,
): Promise<void> {
  const { folder, workers, earlier, done } = around;
  const tallyAt = (urls: string[]): Tally => tallyOf(urls.map((url) => folder.fileOf(pathOfUrl(url))));

  const keep = (key: string): boolean => {
    const { urls, check } = earlier.get(key) ?? {};
    const tally = urls && tallyAt(urls);
    if (!urls || !tally || tally.check !== check) return false;
    folder.claim(urls.map(pathOfUrl));
    addTally(folder.tally, tally);
    done.set(key, { check, urls });
    return true;
  };

  const make = async (job: Job, input: JobInput): Promise<SearchPart | undefined> => {
    const { length = 0 } = input.frames ?? {};
    const isForWorker =
      workers.areWorthwhile(length * MILLISECONDS_A_FRAME) && (workers.count > 1 || length > LARGE_PART);
    const batch = { kit: runner.kit, tasks: [runner.taskOf(job, input, [0])] };
    return (await runIn<SearchPart>(isForWorker ? workers : undefined, batch))[0]?.results[0];
  };

  const index = async (part: SearchPart, job: Job, number: number, key: string): Promise<void> => {
    const files = await filesOfPart(part, number, job.urls[0] ?? "", site);
    const urls = files.map(({ url }) => url);
    folder.claim(urls.map(pathOfUrl));
    for (const file of files) writeIfChanged(folder.fileOf(pathOfUrl(file.url)), file.content());
    const tally = tallyAt(urls);
    addTally(folder.tally, tally);
    done.set(key, { check: tally.check, urls });
  };

  const jobs = await searchJobsOf(site);
  let indexing: Promise<void> | undefined;
  for (const [number, job] of jobs.entries()) {
    progress("Indexing for search", number, jobs.length);
    const input = job.input();
    const key = runner.keyOf(job, input, [0]);
    if (!keep(key)) {
      // One part at a time is indexed, because of Pagefind's memory. Meanwhile the next is prepared.
      const [part] = await Promise.all([make(job, input), indexing]);
      indexing = part && index(part, job, number, key);
      // A failure is thrown where it is awaited.
      indexing?.catch(() => {});
    }
    await setImmediate();
  }
  await indexing;
  progress("Indexing for search", jobs.length, jobs.length);
}
