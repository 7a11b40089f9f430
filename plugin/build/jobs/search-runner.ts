// Does the search jobs. Their files are named by their content, so their URLs are known only afterwards.
import type { Progress } from "../../diagnostics/progress.ts";
import type { Job } from "../../pages/jobs/job.ts";
import type { SearchPart } from "../../pages/search/parts.ts";
import type { Site } from "../../pages/site.ts";
import { filesOfPart, searchJobsOf } from "../output/search-index.ts";
import { pathOfUrl } from "../output/site-folder.ts";
import { addTally, tallyOf, writeIfChanged } from "../output/tally.ts";
import type { JobRunner, JobSurroundings } from "./job-runner.ts";
import { runnerFor } from "./task-queue.ts";

const MILLISECONDS_A_FRAME = 0.25;

interface Stale {
  job: Job;
  number: number;
  key: string;
  frameCount: number;
}

export async function writeSearch(
  site: Site,
  runner: JobRunner,
  around: JobSurroundings,
  progress: Progress,
): Promise<void> {
  const { folder, workers, earlier, done } = around;
  const filesAt = (urls: string[]): string[] => urls.map((url) => folder.fileOf(pathOfUrl(url)));
  const stale = (await searchJobsOf(site)).flatMap((job, number): Stale | [] => {
    const input = job.input();
    const key = runner.keyOf(job, input, [0]);
    const before = earlier.get(key);
    const tally = before?.urls && tallyOf(filesAt(before.urls));
    if (!before?.urls || tally?.check !== before.check)
      return { job, number, key, frameCount: input.frames?.length ?? 0 };
    folder.claim(before.urls.map(pathOfUrl));
    addTally(folder.tally, tally);
    done.set(key, before);
    return [];
  });

  const run = runnerFor(workers, stale.reduce((sum, { frameCount }) => sum + frameCount, 0) * MILLISECONDS_A_FRAME);
  const make = async (next: Stale | undefined): Promise<SearchPart | undefined> =>
    next && (await run<SearchPart>(runner.taskOf(next.job, next.job.input(), [0]))).results[0];
  let part = await make(stale[0]);
  for (const [position, { job, number, key }] of stale.entries()) {
    if (!part) return;
    progress("Indexing for search", position, stale.length);
    // One part at a time is indexed, because of Pagefind's memory. Meanwhile the next is prepared.
    const [files, next] = await Promise.all([
      filesOfPart(part, number, job.urls[0] ?? "", site),
      make(stale[position + 1]),
    ]);
    part = next;
    const urls = files.map(({ url }) => url);
    folder.claim(urls.map(pathOfUrl));
    for (const file of files) writeIfChanged(folder.fileOf(pathOfUrl(file.url)), file.content());
    const tally = tallyOf(filesAt(urls));
    addTally(folder.tally, tally);
    done.set(key, { check: tally.check, urls });
  }
  progress("Indexing for search", stale.length, stale.length);
}
