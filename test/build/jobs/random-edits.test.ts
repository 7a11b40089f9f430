import fc from "fast-check";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { binPath, freePort, photoml, start } from "../../support/commands.ts";
import { filesIn, read, temporaryFolder } from "../../support/folders.ts";
import { describeWith, ROOT } from "../../support/needs.ts";
import { seeds } from "../../support/seeds.ts";
import { eleventy } from "../../support/sites.ts";
import { contentsOf } from "../output/builds.ts";
import { editsIn, SECRET, START, type Choose } from "./edits.ts";

const ELEVENTY_CONFIG = `import { readFileSync } from "node:fs";
  import photoml from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
  export default (config) => {
    const options = JSON.parse(readFileSync("options.json", "utf8"));
    config.addPlugin(photoml, { ...options, pages: "stream", cache: ".cache/plugin" });
    return { dir: { input: "empty", includes: "../_includes", output: "_plugin" } };
  }`;

const EDIT_NAMES = Object.keys(editsIn("", ([first]) => first));

interface Step {
  cwd: string;
  choose: Choose;
  name: string;
  isLast: boolean;
}

const hasBaseUrl = (cwd: string) => read(cwd, "options.json").includes("baseUrl");

/** What a build prints and leaves. How many are encoded, and what was held back before, depend on the cache. */
function outcomeOf(cwd: string, ...flags: string[]) {
  const { status, stdout, stderr } = photoml(["build", "archive", "--config", "options.json", ...flags], { cwd });
  const filesOf = (name: string) => (existsSync(join(cwd, name)) ? contentsOf(cwd, name) : {});
  const warnings = stderr.replace(/^[\w ]+: [\d,]+ of [\d,]+\n/gm, "");
  return {
    status,
    said: (stdout + warnings).replace(/\d+ encoded|.*[Hh]eld back before.*\n(?: .*\n)*|\d+ warnings?/g, ""),
    site: status === 0 && filesOf("_site"),
    // Once the option is gone, the folder is no longer ours to clear.
    pictures: status === 0 && hasBaseUrl(cwd) && filesOf("_pictures"),
  };
}

/** A first build of a copy, on one thread. With `cache`, finished pictures are taken from there, to keep the test quick. */
function cleanBuildOf(cwd: string, cache = temporaryFolder()) {
  const sources = filesIn(cwd).filter((name) => !/^(_site|_plugin|_pictures|\.cache)\//.test(name));
  const copy = temporaryFolder(Object.fromEntries(sources.map((name) => [name, readFileSync(join(cwd, name))])));
  vi.stubEnv("PHOTOML_WORKERS", "0");
  return { outcome: outcomeOf(copy, "--cache", cache), site: join(copy, "_site") };
}

/** `photoml serve` and `photoml edit`, which run on through the edits. They read their options once. */
async function startServers(cwd: string) {
  const run = async (name: string, ...more: string[]) => {
    const flags = ["--config", "options.json", "--port", String(await freePort())];
    const server = await start(
      [binPath("photoml"), name, "archive", ...flags, ...more],
      /(http:[^/]*\/\/[^/]+)(\S+)/,
      cwd,
    );
    onTestFinished(async () => void (await server.stop()));
    return { ...server, origin: server.match[1], prefix: name === "edit" ? `${server.match[2]}site/` : "/" };
  };
  const servers = [await run("serve"), await run("edit")];
  return { servers, options: read(cwd, "options.json") };
}

/** A preview decodes no picture for a page, so it lacks the colour that shows while one loads. */
const withoutColours = (text: string) => text.replace(/;background:#\w+/g, "");
/** Search's cards have those colours too, and the editor's prefix, and are named by their content. */
const SEARCH_CARDS = /photoml\/search\/\d+\/(cards-|contents)/;

async function differencesIn(
  { origin, prefix }: { origin: string; prefix: string },
  site: string,
  everSeen: Set<string>,
) {
  const differences: string[] = [];
  for (const path of everSeen) {
    if (path.startsWith(".") || SEARCH_CARDS.test(path)) continue;
    const response = await fetch(origin + prefix + path.split("/").map(encodeURIComponent).join("/"));
    const served = Buffer.from(await response.arrayBuffer())
      .toString("latin1")
      .replaceAll(prefix, "/");
    const built = existsSync(join(site, path)) ? readFileSync(join(site, path), "latin1") : undefined;
    const [ours, clean] = [served, built ?? ""].map((text) => withoutColours(text).split("\n"));
    const line = ours.find((line, index) => line !== clean[index]);
    if (built === undefined ? response.status !== 404 : line !== undefined || ours.length !== clean.length) {
      differences.push(`${prefix}${path}: ${line?.slice(0, 300)}`);
    }
  }
  return differences;
}

/** Makes `count` different edits in a new folder, and calls `compare` whenever the site is to be built. */
async function randomEdits(seed: number, count: number, compare: (step: Step) => Promise<void> | void) {
  // Deleting a private sidecar is one of the edits.
  vi.stubEnv("PHOTOML_ACCEPT", "1");
  const names = fc.shuffledSubarray(EDIT_NAMES, { minLength: count, maxLength: count });
  const [[sequence, numbers]] = fc.sample(fc.tuple(names, fc.infiniteStream(fc.noBias(fc.nat()))), {
    seed,
    numRuns: 1,
  });
  const choose: Choose = (items) => items[numbers.next().value % items.length];
  const cwd = temporaryFolder({ ...START, "eleventy.config.mjs": ELEVENTY_CONFIG, "empty/.keep": "" });
  const edits = editsIn(cwd, choose);
  await compare({ cwd, choose, name: "the first build", isLast: false });
  for (const name of sequence) {
    for (const steps = edits[name]()?.[Symbol.iterator](); steps && !steps.next().done;) {
      await compare({ cwd, choose, name, isLast: false });
    }
    await compare({ cwd, choose, name, isLast: name === sequence.at(-1) });
  }
}

/** Builds, and gives the clean build that it was found to equal. */
function compareBuild({ cwd, name }: Step, workers: string, cache: string | undefined) {
  const { outcome, site } = cleanBuildOf(cwd, cache);
  vi.stubEnv("PHOTOML_WORKERS", workers);
  expect(outcomeOf(cwd), name).toEqual(outcome);
  if (outcome.site && existsSync(join(cwd, "archive/r3.pml")) && read(cwd, "archive/r3.pml").includes("private")) {
    expect(filesIn(site).filter((path) => read(cwd, "_site", path).includes(SECRET))).toEqual([]);
  }
  return { files: outcome.site, site };
}

describeWith(["touch"], "a clean build's bytes", () => {
  const sharedCache = temporaryFolder();

  test.each(seeds(2))("come from a build after each of a few random edits: seed %i", async (seed) => {
    await randomEdits(seed, 3, (step) => void compareBuild(step, "0", sharedCache));
  });

  test.each(seeds(1))(
    "come from all four callers after every kind of edit: seed %i",
    { timeout: 600_000 },
    async (seed) => {
      const everSeen = new Set<string>();
      let running: Awaited<ReturnType<typeof startServers>> | undefined;
      await randomEdits(seed, EDIT_NAMES.length, async (step) => {
        const { cwd, choose, name, isLast } = step;
        const { files, site } = compareBuild(step, choose(["0", "0", "1", "3"]), isLast ? undefined : sharedCache);
        // Starting Eleventy is slow, so it often meets several edits at once.
        if (files && (isLast || choose([true, false, false]))) {
          expect(eleventy(cwd), name).toMatchObject({ status: 0 });
          expect(contentsOf(cwd, "_plugin"), name).toEqual(files);
        }
        if (running?.options !== read(cwd, "options.json")) {
          for (const server of running?.servers ?? []) await server.stop();
          vi.stubEnv("PHOTOML_WORKERS", String(seed % 2 === 0 ? 0 : 2));
          running = await startServers(cwd);
        }
        for (const path of Object.keys(files || {})) everSeen.add(path);
        const patiently = { timeout: 60_000, message: name };
        for (const server of running.servers) {
          const status = async () => (await fetch(server.origin + server.prefix)).status;
          if (!files) await expect.poll(status, patiently).toBe(500);
          // A preview serves its pictures itself.
          else if (!hasBaseUrl(cwd))
            await expect.poll(() => differencesIn(server, site, everSeen), patiently).toEqual([]);
        }
      });
    },
  );
});
