// A thread that talks to command-server.mjs while the test's own thread waits. See warm-process.ts.
import { fork } from "node:child_process";
import { join } from "node:path";
import { workerData } from "node:worker_threads";

const { port, answered } = workerData;
/** By whether it obeys file permissions. */
const servers = new Map();

function answer(result) {
  port.postMessage(result);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function startServer(obeysPermissions) {
  // Root may read any file, unless it gives up these capabilities.
  const limited = {
    execPath: "setpriv",
    execArgv: ["--bounding-set=-dac_override,-dac_read_search", process.execPath],
  };
  const options = { execArgv: [], serialization: "advanced", stdio: ["ignore", "ignore", "inherit", "ipc"] };
  const server = fork(join(import.meta.dirname, "command-server.mjs"), { ...options, ...(obeysPermissions && limited) })
    .on("message", answer)
    .on("exit", (status, signal) => {
      servers.delete(obeysPermissions);
      answer({ status: null, stdout: "", stderr: `The command server ended: ${signal ?? status}` });
    });
  servers.set(obeysPermissions, server);
  return server;
}

port.on("message", (request) => {
  const obeysPermissions = request.obeysPermissions && process.getuid?.() === 0;
  (servers.get(obeysPermissions) ?? startServer(obeysPermissions)).send(request);
});
