import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { inOurPackage } from "../../../package-folder.ts";
import { UnreadablePicture } from "../../unreadable.ts";
import type { HeicReply, HeicRequest } from "./heic-worker.ts";

// The decoder is synchronous WebAssembly that never gives memory back and prints to standard output.
// Threads keep all three away from the build.
const WORKER = inOurPackage("dist/heic-worker.js");

/** Pictures of 12 megapixels bring the decoder to 90 MB. Past this, its thread is ended to free the memory. */
const MOST_DECODER_BYTES = 256 * 2 ** 20;
const IDLE_MILLISECONDS = 5000;

/** Threads whose decoder is compiled and waiting. The scheduler bounds how many were ever needed at once. */
const idle: { worker: Worker; timer: NodeJS.Timeout }[] = [];

function findHeicDecoder(): string {
  try {
    return createRequire(import.meta.url).resolve("heic-decode");
  } catch {
    throw new UnreadablePicture("HEIC needs a decoder that is not installed", "Run `npm install heic-decode`.");
  }
}

function takeWorker(): Worker {
  const waiting = idle.pop();
  clearTimeout(waiting?.timer);
  waiting?.worker.ref();
  if (waiting) return waiting.worker;
  // Its output is never read: reading it would keep the process alive.
  return new Worker(WORKER, { workerData: findHeicDecoder(), execArgv: [], stdout: true, stderr: true });
}

function keepWarm(worker: Worker): void {
  worker.unref();
  // The first in the list has waited longest.
  const timer = setTimeout(() => void idle.shift()?.worker.terminate(), IDLE_MILLISECONDS).unref();
  idle.push({ worker, timer });
}

/** sharp reads a HEIC's header but not its pixels. This gives them as an upright, opaque TIFF with `profile` in it. */
export async function decodeHeic(path: string, profile?: Buffer, mostBytes = MOST_DECODER_BYTES): Promise<Buffer> {
  const worker = takeWorker();
  worker.postMessage({ path, profile } satisfies HeicRequest);
  const [reply] = (await once(worker, "message").catch(() => [])) as [HeicReply?];
  // After a failure, the decoder's state is not to be trusted.
  if (reply && reply.decoderBytes <= mostBytes) keepWarm(worker);
  else await worker.terminate();
  if (!reply) throw new UnreadablePicture("its HEIC data could not be decoded", "Export it as JPEG.");
  return Buffer.from(reply.tiff.buffer);
}
