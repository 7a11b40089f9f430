// Threads for reading PhotoML and making pages. They start only when there is enough work to pay for them.
import type { Tinypool } from "tinypool";
import { InputError, type Diagnostic } from "../../diagnostics/problems.ts";
import { isSystemError } from "../../diagnostics/system-error.ts";
import { inOurPackage } from "../../package-folder.ts";
import { thisMachine } from "./machine.ts";

/** Its exports are the functions that a worker can run. */
const PROGRAM = inOurPackage("dist/worker.js");

/** One main thread cannot keep more busy. */
const MOST_THREADS = 8;
const BYTES_A_THREAD = 1e9;
/** No task comes near it. With a larger heap, Node would let four times as much garbage gather. */
const WORKER_HEAP_MEGABYTES = 1000;
/** So that a thread has its next task while the main one is busy. */
const TASKS_A_THREAD = 4;
/** A new thread must load our code, and runs it slowly at first. */
const LEAST_WORTHWHILE_MILLISECONDS = 1500;

/** An error loses its class and its keys on the way between threads, so it travels as data. */
export type Outcome<Result> =
  | { result: Result }
  | { diagnostics: readonly Diagnostic[] }
  | { systemError: Pick<NodeJS.ErrnoException, "message" | "code" | "syscall" | "path"> };

/** For the functions that a worker exports. */
export async function outcomeOf<Result>(work: () => Result | Promise<Result>): Promise<Outcome<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof InputError) return { diagnostics: error.diagnostics };
    if (!isSystemError(error)) throw error;
    const { message, code, syscall, path } = error;
    return { systemError: { message, code, syscall, path } };
  }
}

function chosenCount(): number | undefined {
  const text = process.env.PHOTOML_WORKERS ?? "";
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

export class Workers {
  /** How many threads there are once they have started. */
  readonly count: number;
  readonly #isChosen = chosenCount() !== undefined;
  #pool: Promise<Tinypool> | undefined;
  #running = 0;

  constructor() {
    const { cores, bytes } = thisMachine();
    // The main thread has a core of its own, and works too.
    this.count =
      chosenCount() ?? Math.max(0, Math.min(cores - 1, MOST_THREADS, Math.floor(bytes / BYTES_A_THREAD) - 1));
  }

  /** Whether to use them for work that would take one thread this long. */
  areWorthwhile(milliseconds: number): boolean {
    return (
      this.count > 0 && (this.#isChosen || this.#pool !== undefined || milliseconds >= LEAST_WORTHWHILE_MILLISECONDS)
    );
  }

  /** Another task would only wait. */
  get areBusy(): boolean {
    return this.#running >= this.count * TASKS_A_THREAD;
  }

  async run<Result>(name: string, task: unknown): Promise<Result> {
    this.#pool ??= import("tinypool").then(
      ({ Tinypool }) =>
        new Tinypool({
          filename: PROGRAM,
          minThreads: this.count,
          maxThreads: this.count,
          concurrentTasksPerWorker: TASKS_A_THREAD,
          useAtomics: false,
          // Nearly all that a page is made of is garbage a moment later.
          resourceLimits: { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: WORKER_HEAP_MEGABYTES },
        }),
    );
    this.#running++;
    const running = this.#pool.then((pool) => pool.run(task, { name }) as Promise<Outcome<Result>>);
    const outcome = await running.finally(() => this.#running--);
    if ("diagnostics" in outcome) throw new InputError(outcome.diagnostics);
    if ("systemError" in outcome) throw Object.assign(new Error(), outcome.systemError);
    return outcome.result;
  }

  /** They start again if more work comes. */
  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.destroy();
  }
}
