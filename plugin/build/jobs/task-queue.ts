import { setImmediate } from "node:timers/promises";
import type { Workers } from "../../media/work/workers.ts";
import { runTask, type Task, type TaskResult } from "./tasks.ts";

/** Enough that no thread waits while the main one looks for the next job that needs doing. */
const TASKS_A_THREAD = 6;
/** The main thread lets other work go on this often, such as feeding Pagefind's process. */
const MILLISECONDS_BETWEEN_PAUSES = 20;

export type Run = <Result>(task: Task) => Promise<TaskResult<Result>>;

/** Runs tasks in the workers if all of them together would take one thread long enough, and else on this thread. */
export function runnerFor(workers: Workers, milliseconds: number): Run {
  return (workers.areWorthwhile(milliseconds) ? (task) => workers.run("make", task) : runTask) as Run;
}

/** Work that has been found to need doing. It makes its task only when its turn comes, since tasks are large. */
type Work = (run: Run) => Promise<void>;

/** Holds work back until there is enough of it to start the workers for. Less than that is done on the main thread. */
export class TaskQueue {
  readonly #workers: Workers;
  readonly #waiting: Work[] = [];
  readonly #running = new Set<Promise<void>>();
  readonly #failures: unknown[] = [];
  #milliseconds = 0;
  #lastPause = performance.now();

  constructor(workers: Workers) {
    this.#workers = workers;
  }

  /** It returns when there is room for more. */
  async add(work: Work, milliseconds: number): Promise<void> {
    this.#waiting.push(work);
    this.#milliseconds += milliseconds;
    if (this.#workers.count === 0 || this.#usesWorkers) await this.flush();
  }

  /** Starts all that waits. */
  async flush(): Promise<void> {
    const usesWorkers = this.#usesWorkers;
    const run = runnerFor(this.#workers, this.#milliseconds);
    for (let work; (work = this.#waiting.shift());) {
      const running: Promise<void> = work(run)
        .catch((error: unknown) => void this.#failures.push(error))
        .finally(() => this.#running.delete(running));
      this.#running.add(running);
      while (this.#running.size >= (usesWorkers ? this.#workers.count * TASKS_A_THREAD : 1))
        await Promise.race(this.#running);
      await this.pause();
    }
  }

  /** Call it between jobs. After a failure, it lets running work end, and throws. */
  async pause(): Promise<void> {
    if (this.#failures.length > 0) {
      this.#waiting.length = 0;
      await Promise.all(this.#running);
      throw this.#failures[0];
    }
    if (performance.now() - this.#lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await setImmediate();
    this.#lastPause = performance.now();
  }

  async finish(): Promise<void> {
    await this.flush();
    while (this.#running.size > 0) await Promise.all(this.#running);
    await this.pause();
  }

  get #usesWorkers(): boolean {
    return this.#workers.areWorthwhile(this.#milliseconds);
  }
}
