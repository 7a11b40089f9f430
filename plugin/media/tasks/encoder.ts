import type { ExifToolSession } from "../exiftool/exiftool.ts";
import { UNEXPLAINED, UnreadablePicture } from "../unreadable.ts";
import { sharedScheduler, type Scheduler } from "../work/scheduler.ts";
import { Helper } from "./helper.ts";
import { bytesFor, type Task, type TaskOutput, type TaskResult } from "../encode/task.ts";

/**
 * Each picture holds a thread of Node's pool, and one is left for reading files. The pool has four, and its size is
 * fixed before any plugin is loaded. A larger size is not trusted, since a config may have set the variable too late.
 */
const MOST_IN_THIS_PROCESS = Math.max(1, Math.min(4, Number(process.env.UV_THREADPOOL_SIZE) || 4) - 1);

let runningInThisProcess = 0;

/** Runs tasks on every core: a few in this process, and the rest in a helper that is started with a larger pool. */
export class Encoder {
  readonly #exiftool: ExifToolSession;
  readonly #scheduler: Scheduler | undefined;
  #helper: Helper | undefined;

  constructor(exiftool: ExifToolSession, scheduler?: Scheduler) {
    this.#exiftool = exiftool;
    this.#scheduler = scheduler;
  }

  async run(task: Task, output: TaskOutput): Promise<TaskResult> {
    const scheduler = this.#scheduler ?? sharedScheduler();
    try {
      return await this.#runWith(scheduler, 1, task, output);
    } catch (error) {
      if (!(error instanceof UnreadablePicture) || error.message !== UNEXPLAINED) throw error;
      // libvips has one error text for all threads, so a picture that finishes can wipe another's cause. Try it alone.
      return this.#runWith(scheduler, scheduler.cores, task, output);
    }
  }

  async close(): Promise<void> {
    await this.#helper?.close();
  }

  #runWith(scheduler: Scheduler, cores: number, task: Task, output: TaskOutput): Promise<TaskResult> {
    return scheduler.run({ cores, bytes: bytesFor(task) }, async () => {
      if (runningInThisProcess >= MOST_IN_THIS_PROCESS) {
        if (!this.#helper?.isRunning) this.#helper = new Helper(scheduler.cores);
        return this.#helper.run(task, output);
      }
      runningInThisProcess++;
      try {
        const { runTask } = await import("./run-task.ts");
        return await runTask(task, this.#exiftool, output);
      } finally {
        runningInThisProcess--;
      }
    });
  }
}
