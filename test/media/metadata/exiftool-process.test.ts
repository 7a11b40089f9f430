import { expect, test, vi } from "vitest";
import { borrowExifTool } from "../../../plugin/media/metadata/exiftool-process.ts";

async function useOnce() {
  const { exiftool, giveBack } = borrowExifTool();
  giveBack();
  return exiftool;
}

test("ExifTool is used again once it is given back, and never by two at once", async () => {
  const first = await useOnce();
  const [second, third] = [borrowExifTool(), borrowExifTool()];
  expect([(await second.exiftool) === first, (await third.exiftool) === first]).toEqual([true, false]);
  second.giveBack();
  third.giveBack();
  await expect.poll(() => first.ended).toBe(true);
});

test("a new one is started when the last has ended, or Perl's variables have changed", async () => {
  const first = await useOnce();
  await first.end();
  const second = await useOnce();
  expect(await second.version()).toMatch(/^\d+\.\d+/);
  vi.stubEnv("PERL5LIB", "elsewhere");
  expect((await useOnce()) === second).toBe(false);
  vi.unstubAllEnvs();
});
