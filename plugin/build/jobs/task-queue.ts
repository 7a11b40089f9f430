import { setImmediate } from "node:timers/promises";
import type { Workers } from "../../media/work/workers.ts";
import type { SharedFrames } from "../../pages/jobs/excerpt.ts";
import { runBatch, type Batch, type Task, type TaskResult } from "./tasks.ts";

/** The main thread makes pages beside the workers only in a build this long. It too must first learn to run our code fast. */
const MILLISECONDS_TO_JOIN_IN = 25_000;
/** Each message has a cost of its own, and jobs that are sent together share their frames. */
const MILLISECONDS_A_BATCH = 80;
const MOST_BATCHES_AT_ONCE = 64;
/** The main thread lets other work go on this often, such as feeding Pagefind's process. */
const MILLISECONDS_BETWEEN_PAUSES = 20;

/** A job that has been found to need doing. */
export interface Work {
  /** A rough time on one thread. */
  milliseconds: number;
  /** It is made only when its turn comes, since tasks are large. */
  task(shared: SharedFrames): Task;
  finish(result: TaskResult): Promise<void>;
}

/** On this thread if there are no `workers`. */
export function runIn<Result>(workers: Workers | undefined, batch: Batch): Promise<TaskResult<Result>[]> {
  // The copy is what a worker would get, so the result cannot depend on where it is made.
  const results = workers ? workers.run("make", batch) : runBatch(structuredClone(batch));
  return results as Promise<TaskResult<Result>[]>;
}

/** Holds work back until there is enough of it to start the workers for. Less than that is done on the main thread. */
export class TaskQueue {
  readonly #workers: Workers;
  readonly #kit: string;
  readonly #batches: Work[][] = [];
  readonly #running = new Set<Promise<void>>();
  readonly #failures: unknown[] = [];
  readonly #filling: Work[] = [];
  #milliseconds = 0;
  #lastPause = performance.now();

  constructor(workers: Workers, kit: string) {
    this.#workers = workers;
    this.#kit = kit;
  }

  /** It returns when there is room for more. */
  async add(work: Work): Promise<void> {
    this.#filling.push(work);
    this.#milliseconds += work.milliseconds;
    if (this.#filling.reduce((sum, { milliseconds }) => sum + milliseconds, 0) < MILLISECONDS_A_BATCH) return;
    this.#batches.push(this.#filling.splice(0));
    if (this.#workers.count === 0 || this.#workers.areWorthwhile(this.#milliseconds)) await this.#startAll();
  }

  /** Call it between jobs. After a failure, it lets running work end, and throws. */
  async pause(): Promise<void> {
    if (this.#failures.length > 0) {
      this.#batches.length = this.#filling.length = 0;
      await Promise.all(this.#running);
      throw this.#failures[0];
    }
    if (performance.now() - this.#lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await setImmediate();
    this.#lastPause = performance.now();
  }

  async finish(): Promise<void> {
    if (this.#filling.length > 0) this.#batches.push(this.#filling.splice(0));
    await this.#startAll();
    await Promise.all(this.#running);
    await this.pause();
  }

  async #startAll(): Promise<void> {
    const workers = this.#workers.areWorthwhile(this.#milliseconds) ? this.#workers : undefined;
    for (let batch; (batch = this.#batches.shift());) {
      const waits = (): boolean => this.#milliseconds < MILLISECONDS_TO_JOIN_IN && this.#running.size > 0;
      while (workers?.areBusy && waits()) await Promise.race(this.#running);
      const chosen = workers?.areBusy ? undefined : workers;
      const running: Promise<void> = this.#run(batch, chosen)
        .catch((error: unknown) => void this.#failures.push(error))
        .finally(() => this.#running.delete(running));
      this.#running.add(running);
      if (!chosen) await running;
      // A site's transforms may be slower than the workers, and each batch that waits for them holds its pages.
      while (this.#running.size > MOST_BATCHES_AT_ONCE) await Promise.race(this.#running);
      await this.pause();
    }
  }

  async #run(batch: Work[], workers: Workers | undefined): Promise<void> {
    const shared: SharedFrames = new Map();
    const tasks = batch.map((work) => work.task(shared));
    const results = await runIn<string>(workers, { kit: this.#kit, tasks });
    for (const [index, result] of results.entries()) await batch[index]?.finish(result);
  }
}
