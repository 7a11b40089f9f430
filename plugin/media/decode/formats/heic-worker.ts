// The thread that `decodeHeic` starts. It answers each request with a TIFF, or with nothing if decoding failed.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { free } from "../free.ts";
import { opaqueTiff, type Rgba } from "./tiff.ts";

export interface HeicRequest {
  path: string;
  profile?: Uint8Array;
}

export interface HeicReply {
  tiff: Uint8Array;
  /** What the decoder's WebAssembly holds by now. */
  decoderBytes: number;
}

type Decoder = (file: { buffer: Buffer }) => Promise<Rgba>;

const decoder = createRequire(import.meta.url)(workerData as string) as Decoder;

async function answer({ path, profile }: HeicRequest): Promise<void> {
  const decoded = await decoder({ buffer: readFileSync(path) });
  const tiff = opaqueTiff(decoded, profile);
  free(decoded.data);
  const { external, arrayBuffers } = process.memoryUsage();
  parentPort?.postMessage({ tiff, decoderBytes: external - arrayBuffers } satisfies HeicReply, [tiff.buffer]);
}

parentPort?.on("message", (request: HeicRequest) => {
  answer(request).catch(() => parentPort?.postMessage(undefined));
});
