import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT } from "../support/needs.ts";

test("a build that fills the heap is warned once, before it is full, and is told the fix", () => {
  // Each step keeps 8 MB.
  const script = `import { withEarlierGarbageCollection } from "${pathToFileURL(join(ROOT, "modules/eleventy/heap.js"))}";
    const [progress, kept] = [withEarlierGarbageCollection(() => {}), []];
    for (let step = 1; step <= 50; step++) {
      kept.push(new Array(1e6).fill(step));
      progress("Filling", step * 256, Infinity);
      if (step === 25) console.error("Half full");
    }`;
  const flags = ["--max-old-space-size=512", "--max-semi-space-size=16", "--input-type=module"];
  const { status, stderr } = spawnSync(process.execPath, [...flags, "-e", script], { encoding: "utf8" });
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^Half full\nwarning: .*"heap out of memory"\n.*NODE_OPTIONS=--max-old-space-size=1024\b.*\n$/,
  );
});
