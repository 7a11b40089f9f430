import { once } from "node:events";
import type { Server } from "node:http";
import { refuse } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";

/** The preview and the editor listen only here, so that no other machine can reach them. */
export const LOOPBACK = "127.0.0.1";

/** Listens on the first of these ports that can be used, and gives it. Port 0 is any that is free. */
export async function listenOnLoopback(server: Server, [port, ...others]: [number, ...number[]]): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const [next, ...rest] = others;
    if (next !== undefined) return listenOnLoopback(server, [next, ...rest]);
    refuse("bad-port", undefined, `port ${port} cannot be used: ${causeOf(error)}`, "Give --port another number.");
  }
  const address = server.address();
  return typeof address === "object" && address ? address.port : 0;
}
