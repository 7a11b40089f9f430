import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { expect, test, vi } from "vitest";
import { Bounds } from "../../../plugin/catalogue/archive/bounds.ts";
import { archiveFile, FileSet } from "../../../plugin/catalogue/archive/files.ts";
import { HrefResolver } from "../../../plugin/catalogue/archive/hrefs.ts";
import type { Entry } from "../../../plugin/import/log.ts";
import { warnOfBrokenLinks } from "../../../plugin/import/scans/links.ts";
import { Problems } from "../../../plugin/diagnostics/problems.ts";
import { temporaryFolder } from "../../support/folders.ts";

/** The calls that look at files are replaced, so that a failure contacts no host either. */
function find(href: string) {
  const bounds = new Bounds(temporaryFolder(), [], new Problems());
  const hrefs = new HrefResolver(new FileSet([]), bounds, new Problems());
  const asked: unknown[] = [];
  const record = (path: unknown) => (asked.push(path), path) as never;
  const mocks = [vi.spyOn(fs.realpathSync, "native"), vi.spyOn(fs, "statSync"), vi.spyOn(fs, "readdirSync")];
  for (const mock of mocks) mock.mockImplementation(record);
  syncBuiltinESMExports();
  try {
    return { found: hrefs.find(href, archiveFile(`${bounds.first.path}/a.xml`, bounds.first)), asked };
  } finally {
    for (const mock of mocks) mock.mockRestore();
    syncBuiltinESMExports();
  }
}

test.each([
  "//host.invalid/share/a.jpg",
  "\\\\host.invalid\\share\\a.jpg",
  "/\\host.invalid/share/a.jpg",
  "%5C%5Chost.invalid%5Cshare%5Ca.jpg",
  "\\\\?\\UNC\\host.invalid\\share\\a.jpg",
  "\\??\\UNC\\host.invalid\\share\\a.jpg",
  "file://host.invalid/share/a.jpg",
  "FILE:////host.invalid/share/a.jpg",
  "file://localhost//host.invalid/share/a.jpg",
])("the href %s is refused before any file call", (href) => {
  expect(find(href)).toEqual({ found: "outside", asked: [] });
});

test.skipIf(process.platform === "win32")("an import does not look for a network path either", () => {
  // Outside Windows, two slashes lead to the local file.
  const path = `${temporaryFolder({ "a.jpg": "" })}/a.jpg`;
  const warnings = [path, `/${path}`].map((text) => {
    const problems = new Problems();
    warnOfBrokenLinks([{ at: { file: "a.csv" }, cells: [{ field: "images", text }] } as Entry], ".", problems);
    return problems.all.length;
  });
  expect(warnings).toEqual([0, 1]);
});

test.each(["a.jpg", "file:///a.jpg", "file://localhost/a.jpg"])("the href %s is looked for", (href) => {
  expect(find(href).asked).not.toEqual([]);
});
