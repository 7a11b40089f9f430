import { expect, test, vi } from "vitest";
import { withExifTool } from "../../../plugin/media/exiftool/exiftool-process.ts";

const useOnce = () => withExifTool(0, async (exiftool) => exiftool);

test("ExifTool is used again once it is free, and never by two at once", async () => {
  await useOnce();
  const earlier = new Set([await useOnce(), await useOnce(), await useOnce()]);
  const [outer, inner] = await withExifTool(0, async (exiftool) => [exiftool, await useOnce()]);
  expect([earlier.has(outer), inner === outer]).toEqual([true, false]);
});

test("a new one is started when the last has ended, or Perl's variables have changed", async () => {
  await withExifTool(0, (exiftool) => exiftool.end());
  expect(await withExifTool(0, (exiftool) => exiftool.version())).toMatch(/^\d+\.\d+/);
  const before = await useOnce();
  vi.stubEnv("PERL5LIB", "elsewhere");
  expect((await useOnce()) === before).toBe(false);
  vi.unstubAllEnvs();
});
