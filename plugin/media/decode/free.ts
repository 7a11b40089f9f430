import { MessageChannel } from "node:worker_threads";

const { port1: closedPort } = new MessageChannel();
closedPort.close();

/**
 * Frees the whole memory behind `pixels` now, and leaves it empty. Left to the garbage collector, every few pictures
 * cause a full collection, whose time grows with the catalogue. Node 20 has no `ArrayBuffer.transfer`.
 */
export function free(pixels: ArrayBufferView): void {
  closedPort.postMessage(undefined, [pixels.buffer as ArrayBuffer]);
}
