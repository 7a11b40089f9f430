import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { load, withRun } from "../../../plugin/catalogue/load.ts";
import { parseOptions } from "../../../plugin/catalogue/options.ts";
import { Cache } from "../../../plugin/media/cache/cache.ts";
import { KEYWORD_TAGS } from "../../../plugin/sources/tags/tags.ts";
import { frame, photo, roll } from "../../support/documents.ts";
import { temporaryFolder, writeFiles } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { magick } from "../../support/pictures.ts";
import { catalogueOf, type Files } from "../archives.ts";
import { drawn, PRIVATE } from "../sidecars.ts";

const ASSIGNMENTS = [
  ...["XMP-dc:Subject", "XMP-pdf:Subject", "XMP-pdf:Keywords", "XMP-xmp:Keywords", "XMP-acdsee:Keywords"],
  ...["XMP-prism:Keyword", "XMP-lr:WeightedFlatSubject", "XMP-microsoft:LastKeywordIPTC", "XMP-photoshop:Category"],
  ...["XMP-photoshop:SupplementalCategories", "IPTC:Keywords", "IPTC:SupplementalCategories", "IPTC:CatalogSets"],
]
  .map((tag) => `${tag}=private`)
  .concat(
    "EXIF:XPKeywords=sea;private",
    "XMP-lr:HierarchicalSubject=Home|private",
    "XMP-mediapro:CatalogSets=Home|private",
    "XMP-expressionmedia:CatalogSets=private",
    "XMP-digiKam:TagsList=Home/private",
    "XMP-microsoft:LastKeywordXMP=Home/private",
    'XMP-acdsee:Categories=<Categories><Category Assigned="0">Home<Category Assigned="1">private</Category></Category></Categories>',
    "XMP-ics:TagStructure={LabelName=Home,SubLabels=[{LabelName=private}]}",
    "XMP-mwg-kw:KeywordInfo={Hierarchy=[{Keyword=Home,Children=[{Keyword=private}]}]}",
  );

function framesWith(archive: string, cache: string, options = {}) {
  return withRun({ settings: parseOptions({ archive, cache, ...options }), cache }, async (run) => {
    const { catalogue, leftOut } = await load(run, "plan");
    return { ids: catalogue.frames.map(({ id }) => id), reasons: leftOut.reasons, problems: run.problems.all };
  });
}

describeWith(["exiftool"], "the keyword private", () => {
  test("holds back described and undescribed frames, in every tag of the table and every format", async () => {
    expect(new Set(ASSIGNMENTS.map((text) => /:(\w+)=/.exec(text)![1]))).toEqual(new Set(KEYWORD_TAGS));
    const plain = await drawn(0);
    const formats: Files = { dng: await sharp(plain).tiff().toBuffer() };
    for (const format of ["jpeg", "png", "tiff", "webp", "gif", "avif"] as const) {
      formats[format] = await sharp(plain).toFormat(format).toBuffer();
    }
    const jobs = Object.keys(formats)
      .flatMap((format) => ASSIGNMENTS.map((assignment) => ({ format, assignment })))
      .map((job, index) => ({ ...job, id: String(index), name: `r/${index}.${job.format}` }));
    const archive = temporaryFolder(Object.fromEntries(jobs.map(({ name, format }) => [name, formats[format]])));
    const input = jobs
      .map(({ name, assignment }) => `-m\n-overwrite_original\n-${assignment}\n${name}\n-execute\n`)
      .join("");
    spawnSync("exiftool", ["-@", "-"], { cwd: archive, input });

    // GIF has no EXIF, and GIF, WebP and AVIF have no IPTC.
    const unwritten = jobs.filter(({ name, format }) =>
      readFileSync(join(archive, name)).equals(formats[format] as Buffer),
    );
    expect(unwritten.filter(({ assignment }) => assignment.startsWith("XMP"))).toEqual([]);
    expect(unwritten).toHaveLength(10);
    for (const { name } of unwritten) rmSync(join(archive, name));
    const written = jobs.filter((job) => !unwritten.includes(job));

    const cache = temporaryFolder();
    writeFiles(archive, { "r/open.jpg": plain });
    const reasons = { keyword: written.length };
    expect(await framesWith(archive, cache)).toEqual({ ids: ["rfopen"], reasons, problems: [] });
    writeFiles(archive, { "r.xml": photo(roll("r", frame("open"), ...written.map(({ id }) => frame(id)))) });
    expect(await framesWith(archive, cache)).toEqual({ ids: ["rfopen"], reasons, problems: [] });
  });
});

test("private counts inside an item, as a level, after 1,000 others, and where damaged XMP may have held it", async () => {
  const withKeywords = (seed: number, ...keywords: string[]) => drawn(seed, { tags: { "dc:subject": keywords } });
  const whole = (await withKeywords(0, "private")).toString("latin1");
  const { frames, said } = await catalogueOf({
    "item.jpg": await withKeywords(1, "sea, private"),
    "level.jpg": await withKeywords(2, "Status/Private"),
    "many.jpg": await withKeywords(3, ...Array.from({ length: 1001 }, (_, index) => `k${index}`), "private"),
    "damaged.jpg": Buffer.from(whole.replace("</rdf:li>", "\0".repeat(9)), "latin1"),
    "open.jpg": await withKeywords(4, "private beach"),
  });
  expect([frames.map(({ frame }) => frame), said]).toEqual([["open"], ["unreadable-picture"]]);
});

test("what the released version cached about a picture is read again", async () => {
  const [archive, cache] = [temporaryFolder({ "a.jpg": await drawn(1, { tags: PRIVATE }) }), temporaryFolder()];
  const [old, path] = [new Cache(cache), join(archive, "a.jpg")];
  await old.remember({ path, hash: await old.hashOf(path) }, "metadata", async () => ({ FileType: "JPEG" }));
  old.close();
  expect(await framesWith(archive, cache)).toMatchObject({ ids: [], reasons: { keyword: 1 } });
});

describeWith(["convert"], "with a Perl that cannot unpack a PNG's metadata", () => {
  test("the picture is held back with the fix, and the miss is not remembered", async () => {
    const source = join(temporaryFolder({ "a.jpg": await drawn(1, { tags: { "dc:subject": ["sea"] } }) }), "a.jpg");
    const onlyProfile = await sharp(await drawn(2))
      .withIccProfile("p3")
      .png()
      .toBuffer();
    const archive = temporaryFolder({ "r/a.png": readFileSync(magick("a.png", source)), "r/b.png": onlyProfile });
    const cache = temporaryFolder();
    vi.stubEnv("PERL5LIB", temporaryFolder({ "Compress/Zlib.pm": 'die "not installed";' }));
    const without = await framesWith(archive, cache).finally(() => vi.unstubAllEnvs());
    expect(without).toMatchObject({
      ids: ["rfb"],
      problems: [{ hint: expect.stringContaining("apt-get install perl") }],
    });
    expect(await framesWith(archive, cache)).toMatchObject({ ids: ["rfa", "rfb"], problems: [] });
  });
});
