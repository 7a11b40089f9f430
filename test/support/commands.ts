import { spawn, spawnSync } from "node:child_process";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { ROOT } from "./needs.ts";
import { runInWarmProcess, type CommandResult } from "./warm-process.ts";

export const binPath = (name: string) => join(ROOT, "dist/cli/bin", `${name}.js`);

/** For a Node that runs for about a second. Optimising code that it will hardly use is a sixth of its work. */
export const SHORT_RUN = "--no-opt";

interface RunOptions {
  cwd?: string;
  input?: string | Uint8Array;
  /** With this, even an empty one, the command gets a new process of its own. */
  env?: Record<string, string>;
}

/** Runs one of our built commands to its end. */
export function command(name: string, args: string[], { cwd = ROOT, input, env }: RunOptions = {}): CommandResult {
  // pmlexpand asks the system whether anything is piped in.
  const needsRealPipe = input !== undefined && (name === "pmlexpand" || args[0] === "expand");
  if (!env && !needsRealPipe) return runInWarmProcess(binPath(name), args, cwd, input ?? "");
  const options = { cwd, input, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [binPath(name), ...args], options);
  return { status, stdout, stderr };
}

export const photoml = (args: string[], options?: RunOptions) => command("photoml", args, options);

/** What `describeWith` needs for `photomlAsUser`. */
export const FILE_PERMISSIONS = process.getuid?.() === 0 ? ["setpriv"] : ["chmod"];

/** Runs `photoml` so that file permissions stop it, also where the tests run as root. */
export const photomlAsUser = (args: string[], cwd: string) => runInWarmProcess(binPath("photoml"), args, cwd, "", true);

export async function freePort() {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a Node program, and waits until it prints a match of `ready`. */
export async function start(args: string[], ready: RegExp, cwd: string) {
  const child = spawn(process.execPath, [SHORT_RUN, ...args], { cwd });
  const ended = new Promise((resolve) => child.on("close", resolve));
  let output = "";
  const match = await new Promise<RegExpExecArray>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk;
      const match = ready.exec(output);
      if (match) resolve(match);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    void ended.then(() => reject(new Error(`It ended early:\n${output}`)));
  });
  return { match, output: () => output, stop: () => (child.kill(), ended) };
}

/** Validates against our DTDs with libxml2. */
export function xmllintValid(files: string[], input?: string) {
  const env = { ...process.env, XML_CATALOG_FILES: join(ROOT, "dtd/catalog.xml") };
  const { status, stderr } = spawnSync("xmllint", ["--noout", "--valid", "--nonet", "--noent", ...files], {
    env,
    input,
    encoding: "utf8",
  });
  return { status, stderr };
}
