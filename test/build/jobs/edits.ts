// A small archive, and every kind of edit that can happen to it, to its options and to its site.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { captioned, rollFile } from "../../support/documents.ts";
import { filesIn, read, temporaryFolder, writeFiles } from "../../support/folders.ts";
import { drawJpeg, sidecar } from "../../support/pictures.ts";

const WORDS = ["Heron", "Egret", "Stork", "Crane", "Grebe"];
/** The caption of a frame that is published, and then made private. */
export const SECRET = "Zqsecret";
const PICTURES = await Promise.all(Array.from({ length: 9 }, (_, seed) => drawJpeg(seed, 40 + seed, 30)));
const OPTIONS = { undescribed: "include", siteUrl: "https://example.org/", images: { sizes: [20] } };
const OTHER_OPTIONS = [
  { title: "Birds" },
  { language: "de" },
  { basePath: "/photos/" },
  { exclude: ["Home"] },
  { publish: { excludeKeywords: ["private", "sea"] } },
  { images: { sizes: [24], baseUrl: "https://pictures.example.org/" } },
];

const scene = (word: string) => captioned(word).replace("</scene>", "<keywords>sea, shore</keywords></scene>");
const keywords = (word: string) => sidecar({ subject: `<rdf:Bag><rdf:li>${word}</rdf:li></rdf:Bag>` });
export const START = {
  "options.json": JSON.stringify(OPTIONS),
  "archive/r1.xml": rollFile("r1", WORDS.slice(0, 3).map(scene)),
  "archive/r2.xml": rollFile("r2", WORDS.slice(3).map(scene)),
  "archive/Trip/a.xmp": keywords("sea"),
  ...Object.fromEntries(
    ["r1/01", "r1/02", "r2/01", "Trip/a", "Trip/b", "Trip/Day/c", "Home/d"].map((name, index) => [
      `archive/${name}.jpg`,
      PICTURES[index],
    ]),
  ),
};

/** Saves a file as a photo manager may. Node cannot set a time to the nanosecond, and `touch` can. */
function keepingSizeAndTime(path: string, content: string | Uint8Array) {
  const [before, reference] = [statSync(path), join(temporaryFolder(), "time")];
  execFileSync("touch", ["-r", path, reference]);
  writeFileSync(path, content);
  execFileSync("touch", ["-r", reference, path]);
  expect(statSync(path)).toMatchObject({ size: before.size, mtimeMs: before.mtimeMs, ino: before.ino });
}

export type Choose = <Item>(items: Item[]) => Item;

/** Each edit yields whenever the site is to be built and compared. */
export function editsIn(cwd: string, choose: Choose): Record<string, () => Iterable<void> | void> {
  const any = (folder: string, pattern: RegExp) =>
    join(cwd, folder, choose(filesIn(join(cwd, folder)).filter((name) => pattern.test(name))));
  const replaceOne = (path: string, pattern: RegExp, text: string) => {
    const { index, 0: old } = choose([...read(path).matchAll(pattern)]);
    return read(path).slice(0, index) + text + read(path).slice(index + old.length);
  };
  const recaption = (path: string) => replaceOne(path, /(?<=<caption>)\w+/g, choose(WORDS).toUpperCase());
  const site = () => choose(["_site", "_plugin"].filter((name) => existsSync(join(cwd, name))));
  const album = () => choose(["Trip", "Trip/Day", "Home"]);
  const write = (name: string, content: string | Uint8Array) => writeFiles(cwd, { [name]: content });
  return {
    nothing() {},
    caption() {
      const path = any("archive", /\.xml$/);
      writeFileSync(path, recaption(path));
    },
    "caption, keeping size and time"() {
      const path = any("archive", /\.xml$/);
      keepingSizeAndTime(path, recaption(path));
    },
    *"private frame"() {
      const frames = (keyword: string) => [scene("Heron"), scene(SECRET).replace("sea", keyword)];
      // Its own file, and no picture, so that no other edit makes it public again.
      yield write("archive/r3.pml", rollFile("r3", frames("sea")));
      write("archive/r3.pml", rollFile("r3", frames("private")));
    },
    *"broken PhotoML"() {
      const path = any("archive", /\.xml$/);
      const whole = recaption(path);
      yield writeFileSync(path, whole.slice(0, -4));
      writeFileSync(path, whole);
    },
    "new picture": () => write(`archive/${album()}/${choose(WORDS)}.jpg`, choose(PICTURES)),
    "replaced picture": () => writeFileSync(any("archive", /\.jpg$/), choose(PICTURES)),
    "moved picture"() {
      const [path, folder] = [any("archive", /\.jpg$/), join(cwd, "archive", album())];
      mkdirSync(folder, { recursive: true });
      renameSync(path, join(folder, basename(path)));
    },
    "deleted picture": () => rmSync(any("archive", /\.jpg$/)),
    *sidecar() {
      const path = any("archive", /\.jpg$/).replace(/jpg$/, "xmp");
      yield writeFileSync(path, keywords("private"));
      if (choose([true, false])) rmSync(path);
      else keepingSizeAndTime(path, keywords("harbour"));
    },
    "album text": () => write(`archive/${album()}/index.md`, `---\ntitle: ${choose(WORDS)}\n---\nA ${choose(WORDS)}.`),
    "hidden album": () =>
      choose([true, false])
        ? write(`archive/${album()}/.nomedia`, "")
        : write(`archive/${album()}/index.md`, "---\nprivate: true\n---\n"),
    options: () => write("options.json", JSON.stringify({ ...OPTIONS, ...choose(OTHER_OPTIONS) })),
    labels: () => write("_includes/photoml/strings/en.json", JSON.stringify({ searchSection: choose(WORDS) })),
    styles: () => write("_includes/photoml/custom.css", `.${choose(WORDS)} { color: red }`),
    "plain template": () =>
      write("_includes/photoml/partials/footer.njk", `<footer>${choose(WORDS)} {{ view.title }}</footer>`),
    *template() {
      const name = `_includes/photoml/${choose(["frame", "home"])}.njk`;
      yield write(name, '{% include "note.njk" ignore missing %}{{ view.title }} {{ photoml.frames | length }}');
      yield write("_includes/note.njk", choose(WORDS));
      rmSync(join(cwd, name));
    },
    "damaged page"() {
      const path = any(site(), /\.html$/);
      keepingSizeAndTime(path, readFileSync(path).reverse());
    },
    "damaged file": () => writeFileSync(any(site(), /(?<!\.html|-files)$/), "damaged"),
    "deleted output": () => rmSync(any(site(), /(?<!-files)$/)),
  };
}
