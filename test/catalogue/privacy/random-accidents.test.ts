import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { expect, test } from "vitest";
import { FILE_PERMISSIONS } from "../../support/commands.ts";
import { describeWith } from "../../support/needs.ts";
import { seeds } from "../../support/seeds.ts";
import { evictToICloud, linkToMissingDrive, project } from "./accidents.ts";
import { generateArchive, PRIVATE_EDGE, Random, SECRET, type Layout } from "./generated-archives.ts";

type Accident = (path: string, random: Random) => unknown;

const isFolder = (path: string) => lstatSync(path).isDirectory();
/** Renaming such a folder moves its pictures out of a private one, which publishes them. */
const keepsItsName = (path: string) => basename(path) === "Private";

/** After these, even a build with no memory must keep every private picture back. */
const OUT_OF_REACH: Record<string, Accident> = {
  unreadable: (path) => chmodSync(path, 0),
  "not to be entered": (path) => chmodSync(path, isFolder(path) ? 0o600 : 0o200),
  "in iCloud": (path) => isFolder(path) || evictToICloud(path),
  "on a missing drive": linkToMissingDrive,
};

const LOST: Record<string, Accident> = {
  missing: (path) => rmSync(path, { recursive: true }),
  empty: (path) => (isFolder(path) ? (rmSync(path, { recursive: true }), mkdirSync(path)) : writeFileSync(path, "")),
  "renamed to a backup": (path) => keepsItsName(path) || renameSync(path, `${path}.bak`),
  renamed: (path, random) =>
    keepsItsName(path) || renameSync(path, join(dirname(path), random.word() + random.below(1e6) + extname(path))),
  "traded names"(path, random) {
    const alike = readdirSync(dirname(path)).filter((name) => extname(name) === extname(path));
    const other = join(dirname(path), random.pick(alike));
    if (other === path || [path, other].some(keepsItsName)) return;
    renameSync(path, `${path}~`);
    renameSync(other, path);
    renameSync(`${path}~`, other);
  },
};

const LAYOUTS: Layout[] = ["photoml", "folders", "both"];
const ROUNDS = 4;
/** Seeds that have found a fault. */
const ONCE_FAILED = [76, 111, 123, 195, 339];

describeWith([...FILE_PERMISSIONS, "chmod", "cp"], "after random accidents to files and folders,", () => {
  test.each([...seeds(3), ...(process.env.TEST_SEED ? [] : ONCE_FAILED)])(
    "no picture that was held back is published: seed %i",
    async (seed) => {
      const random = new Random(seed);
      const layout = LAYOUTS[seed % LAYOUTS.length];
      const { files } = await generateArchive(layout, seed, seed + 1000, false);
      const { cwd, at, run, widths, siteFiles } = project(files, {
        undescribed: layout === "both" ? "include" : "auto",
      });
      const shell = (script: string) => execFileSync("sh", ["-c", script], { cwd });
      expect(run("build").status).toBe(0);
      expect(Math.max(...(await widths()))).toBeLessThan(PRIVATE_EDGE);
      shell("cp -R archive whole && cp cache/held-back.jsonl memory");
      const paths = readdirSync(at(), { recursive: true, encoding: "utf8" }).sort();

      for (let round = 0; round < ROUNDS; round++) {
        const hasMemory = round > 0;
        const accidents = Object.entries(hasMemory ? { ...OUT_OF_REACH, ...LOST } : OUT_OF_REACH);
        const chosen = new Set(Array.from({ length: 1 + random.below(6) }, () => random.pick(paths)));
        // The deepest first, so that no accident is in the way of another.
        const story = [...chosen]
          .sort()
          .reverse()
          .flatMap((path) => {
            const [name, accident] = random.pick(accidents);
            return existsSync(at(path)) ? (accident(at(path), random), `${path}: ${name}`) : [];
          });
        shell(hasMemory ? "cp memory cache/held-back.jsonl" : "rm cache/held-back.jsonl");
        const { status, stderr } = run("build");
        const report = `${story.join("\n")}\n${stderr}`;
        expect([status, /^\s+at /m.test(stderr)], report).toEqual([stderr.includes("error:") ? 1 : 0, false]);
        expect(Math.max(...(await widths())), report).toBeLessThan(PRIVATE_EDGE);
        expect(siteFiles(), report).not.toContain(`keyword/${SECRET}/index.html`);
        shell("chmod -R u+rwx archive && rm -r archive && cp -R whole archive");
      }
    },
  );
});
