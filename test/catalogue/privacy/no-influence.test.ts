import { join } from "node:path";
import { expect, test } from "vitest";
import { build, contentsOf, workplace } from "../../build/output/builds.ts";
import { filesIn, read } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { seeds } from "../../support/seeds.ts";
import { generateArchive, SECRET, ZONE, type Layout } from "./generated-archives.ts";

const OPTIONS = {
  videos: true,
  downloads: "full",
  undescribed: "include",
  images: { sizes: [16] },
  privacy: { zones: [ZONE] },
};

async function siteOf(layout: Layout, seed: number, secretSeed: number) {
  const { files, publicFrames, publicClips } = await generateArchive(layout, seed, secretSeed);
  const cwd = workplace(
    Object.fromEntries(Object.entries(files).map(([path, data]) => [`archive/${path}`, data])),
    OPTIONS,
  );
  expect(build(cwd)).toMatch(
    RegExp(`: ${publicFrames} frames, ${publicFrames - publicClips} pictures .*, ${publicClips} video`),
  );
  expect(filesIn(join(cwd, "site")).filter((name) => read(cwd, "site", name).includes(SECRET))).toEqual([]);
  expect(filesIn(join(cwd, "site"))).toContain("place/france/grand-est/strasbourg/index.html");
  expect(filesIn(join(cwd, "site"))).toContain("digital/downloads.json");
  return { archive: contentsOf(cwd, "archive"), site: contentsOf(cwd, "site") };
}

const LAYOUTS: Layout[] = ["photoml", "folders", "both"];
const cases = seeds(3).map((seed) => [LAYOUTS[seed % LAYOUTS.length], seed] as const);

describeWith(["ffmpeg", "ffprobe"], "with videos on", () => {
  test.each(cases)("what is private does not change one byte of the site: %s, seed %i", async (layout, seed) => {
    const [first, second] = [await siteOf(layout, seed, 2 * seed + 1000), await siteOf(layout, seed, 2 * seed + 1001)];
    expect(second.archive).not.toEqual(first.archive);
    expect(second.site).toEqual(first.site);
  });
});
