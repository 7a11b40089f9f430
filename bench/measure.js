// Runs whole processes, and prints what they took. Memory is read from /proc, so it needs Linux.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { cpus, loadavg, totalmem } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

export const ROOT = join(import.meta.dirname, "..");
export const PHOTOML = join(ROOT, "dist/cli/bin/photoml.js");

export function binOf(name) {
  const { bin } = JSON.parse(readFileSync(join(ROOT, "node_modules", name, "package.json")));
  return join(ROOT, "node_modules", name, Object.values(typeof bin === "string" ? [bin] : bin)[0]);
}

function residentBytes(pid) {
  try {
    const pages = Number(readFileSync(`/proc/${pid}/statm`, "utf8").split(" ")[1]);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return children.reduce((sum, child) => sum + residentBytes(child), pages * 4096);
  } catch {
    // It has just ended.
    return 0;
  }
}

/** `megabytes` is the peak of the process and its children together. */
export async function measure([program, ...args], cwd, expectedStatus = 0) {
  const start = performance.now();
  const child = spawn(program, args, { cwd });
  let [output, peak] = ["", 0];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const sampler = setInterval(() => (peak = Math.max(peak, residentBytes(child.pid))), 100);
  const [status, signal] = await once(child, "close").finally(() => clearInterval(sampler));
  const run = { seconds: (performance.now() - start) / 1000, megabytes: peak / 1e6, output, status, signal };
  if (status === expectedStatus) return run;
  const error = new Error(`${program} ${args.join(" ")} failed:\n${output.slice(-2000)}`);
  throw Object.defineProperty(error, "run", { value: run });
}

/** Runs the contenders in turn, several times over, and gives each one's median run. */
export async function race(rounds, contenders) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) runs[name].push(await run());
  }
  const median = (all) => all.sort((a, b) => a.seconds - b.seconds)[all.length >> 1];
  return Object.fromEntries(Object.entries(runs).map(([name, all]) => [name, median(all)]));
}

const TURN_MILLISECONDS = 500;

/**
 * Runs long commands once each, taking turns of half a second, and gives the seconds that each had. A machine whose
 * speed drifts then slows them alike. All use the same core, because a virtual machine's cores differ in speed.
 * Only for work that waits for no timer, since timers run on between turns.
 */
export async function takeTurns(commands, cwd) {
  const runs = Object.entries(commands).map(([name, command]) => {
    const child = spawn("taskset", ["--cpu-list", "0", ...command], {
      cwd,
      detached: true,
      stdio: ["ignore", "ignore", "inherit"],
    });
    process.kill(-child.pid, "SIGSTOP");
    return { name, child, ended: once(child, "exit"), seconds: 0, megabytes: 0 };
  });
  const isRunning = ({ child }) => child.exitCode === null && child.signalCode === null;
  while (runs.some(isRunning)) {
    for (const run of runs) {
      // One that was ending as its last turn did is found to have ended during another's.
      if (!isRunning(run)) continue;
      const start = performance.now();
      process.kill(-run.child.pid, "SIGCONT");
      await Promise.race([run.ended, setTimeout(TURN_MILLISECONDS)]);
      if (isRunning(run)) process.kill(-run.child.pid, "SIGSTOP");
      run.seconds += (performance.now() - start) / 1000;
      run.megabytes = Math.max(run.megabytes, residentBytes(run.child.pid) / 1e6);
    }
  }
  for (const { name, child } of runs) if (child.exitCode !== 0) throw new Error(`The run "${name}" failed.`);
  return Object.fromEntries(runs.map(({ name, seconds, megabytes }) => [name, { seconds, megabytes }]));
}

export const isInstalled = (program) => !spawnSync(program, ["--help"]).error;

export const build = (cwd, ...flags) => measure([process.execPath, PHOTOML, "build", "archive", ...flags], cwd);

/** All PhotoML is parsed, and every page and search index made. The pictures are in the cache. */
export function buildAfresh(folder) {
  for (const name of ["_site", ...["search", "builds", "readings"].map((name) => `.cache/photoml/${name}`)])
    rmSync(join(folder, name), { recursive: true, force: true });
  return build(folder);
}

export async function exportedFrames(folder) {
  const { output } = await measure([process.execPath, PHOTOML, "export", "archive", "--format", "json"], folder);
  return JSON.parse(output.slice(output.indexOf("[")));
}

export function filesBelow(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

export const took = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
export const ratio = (a, b) => (a.seconds / b.seconds).toFixed(2);
export const encoded = ({ output }) => /\(([\d,]+ encoded)\)/.exec(output)[1];
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function machine() {
  const hardware = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `Node ${process.version}, ${hardware}, load ${loadavg()[0].toFixed(1)}`;
}

export function heading(...cells) {
  console.log(`${machine()}\n`);
  row(...cells);
  row(...cells.map(() => "---"));
}
