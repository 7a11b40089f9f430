// Starting Node and loading modules is most of a small command's time, so tests share one process that stays running.
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const TIMEOUT_MILLISECONDS = 200_000;

export interface CommandResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

function startRelay() {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, answered }, transferList: [port2], execArgv: [] };
  new Worker(join(import.meta.dirname, "command-relay.mjs"), options).unref();
  return { port: port1, answered };
}

let relay: ReturnType<typeof startRelay> | undefined;

/** Like `spawnSync`, it returns when the command has ended. */
export function runInWarmProcess(
  bin: string,
  args: string[],
  cwd: string,
  input: string | Uint8Array,
  obeysPermissions = false,
): CommandResult {
  const { port, answered } = (relay ??= startRelay());
  Atomics.store(answered, 0, 0);
  port.postMessage({ bin, args, cwd, input, obeysPermissions, env: { ...process.env } });
  if (Atomics.wait(answered, 0, 0, TIMEOUT_MILLISECONDS) === "timed-out") {
    relay = undefined;
    throw new Error(`${bin} ${args.join(" ")} did not end`);
  }
  return receiveMessageOnPort(port)!.message;
}
