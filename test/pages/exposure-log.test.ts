import { expect, test } from "vitest";
import { photo } from "../support/documents.ts";
import { read, temporaryFolder } from "../support/folders.ts";
import { jpeg } from "../support/pictures.ts";
import { buildSite, pagesIn } from "../support/sites.ts";

test("the log of a folder that is a roll gives the edge number before the file's name", async () => {
  const frame =
    '<frame id="a" fn="01"><scene><caption>Pier</caption></scene><digimage href="000123450001.jpg"/></frame>';
  const archive = temporaryFolder({
    "Scans/000123450001.jpg": await jpeg(),
    "Scans/photoml.xml": photo(`<roll id="r"><?photoml-folder?>${frame}</roll>`),
  });
  const site = buildSite(archive);
  const pages = pagesIn(site).map((page) => read(site, page));
  expect(pages.join("")).toContain(">01 (000123450001)<");
});
