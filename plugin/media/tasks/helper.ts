import { fork, type ChildProcess } from "node:child_process";
import { InputError, Problems } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import { inOurPackage } from "../../package-folder.ts";
import { unpackError, type Reply, type Request } from "./helper-messages.ts";
import type { Task, TaskOutput, TaskResult } from "../encode/task.ts";

const PROGRAM = inOurPackage("dist/helper-main.js");

interface Running {
  output: TaskOutput;
  resolve: (result: TaskResult) => void;
  reject: (error: unknown) => void;
  /** A file could not be written. The task still holds its core until the helper ends it. */
  writeError?: unknown;
}

/** A second Node process that encodes pictures. It sends its files back, so only this process keeps the cache. */
export class Helper {
  isRunning = true;
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  readonly #running = new Map<number, Running>();
  #lastId = 0;
  #lastWatermark: string | undefined;

  constructor(cores: number) {
    this.#child = fork(PROGRAM, {
      env: { ...process.env, UV_THREADPOOL_SIZE: String(cores + 1) },
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    this.#child.on("message", (reply: Reply) => this.#receive(reply));
    this.#ended = new Promise<string>((resolve) => {
      this.#child.on("error", (error) => resolve(causeOf(error)));
      this.#child.on("exit", (status, signal) => resolve(signal ?? `exit status ${status}`));
    }).then((cause) => this.#failAll(cause));
  }

  run(task: Task, output: TaskOutput): Promise<TaskResult> {
    return new Promise((resolve, reject) => {
      const scratch = output.scratchPath();
      const { watermark, ...unmarked } = task.recipe;
      const repeatsWatermark = watermark !== undefined && watermark.key === this.#lastWatermark;
      this.#lastWatermark = watermark?.key;
      const sent = repeatsWatermark ? ({ ...task, recipe: unmarked } as Task) : task;
      const request: Request = { id: ++this.#lastId, task: sent, scratch, repeatsWatermark };
      this.#running.set(request.id, { output, resolve, reject });
      this.#child.send(request);
    });
  }

  close(): Promise<void> {
    if (this.#child.connected) this.#child.disconnect();
    return this.#ended;
  }

  #receive(reply: Reply): void {
    const running = this.#running.get(reply.id);
    if (!running) return;
    if (reply.kind === "file") {
      try {
        if (!running.writeError) running.output.write(reply.name, reply.data);
      } catch (error) {
        running.writeError = error;
      }
      return;
    }
    this.#running.delete(reply.id);
    if (running.writeError) running.reject(running.writeError);
    else if (reply.kind === "failed") running.reject(unpackError(reply.error));
    else running.resolve(reply.result);
  }

  #failAll(cause: string): void {
    this.isRunning = false;
    const problems = new Problems();
    const hint =
      "The machine may have run out of memory. Close other programs and build again; finished pictures are kept.";
    problems.error("encoder-stopped", undefined, `the process that makes pictures stopped (${cause})`, hint);
    for (const { reject } of this.#running.values()) reject(new InputError(problems.all));
    this.#running.clear();
  }
}
