// Real photographs, beside the floors and the gallery generators that are installed.
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { extname, join } from "node:path";
import sharp from "sharp";
import { openSource } from "../modules/media/decode/source.js";
import { writeRenditions } from "../modules/media/encode/render.js";
import { DEFAULT_SIZES, planRenditions } from "../modules/media/renditions.js";
import { build, encoded, filesBelow, isInstalled, measure, race, ratio, ROOT, row, took } from "./measure.js";

const FLOOR = join(ROOT, "bench/sharp-floor.mjs");
const JPEG = { formats: ["jpeg"], quality: 82 };
const HUGO_LAYOUT = `{{ range resources.Match "*.jpg" }}{{ $photo := . }}{{ range slice 400 1024 2048 }}
<img src="{{ ($photo.Fit (printf "%dx%d q82" . .)).RelPermalink }}">{{ end }}{{ end }}`;

const notRun = (name) => row(name, "not run: it is not on PATH", "");
const samples = (folder, pattern) =>
  filesBelow(join(process.env.PHOTOML_TEST_DATA, folder)).filter((path) => pattern.test(path));

/** A folder with an archive of `copies` distinct copies of each file, and ways to build it. */
function project(folder, files, copies) {
  const at = (...path) => join(folder, ...path);
  const remove = (...names) => names.forEach((name) => rmSync(at(name), { recursive: true, force: true }));
  mkdirSync(at("archive"), { recursive: true });
  const count = files.length * copies;
  for (let index = 0; index < count; index++) {
    const path = files[index % files.length];
    // To a HEIC this is an empty box, and to a JPEG a trailer.
    const mark = Buffer.from(`\0\0\0\x0cfree${String(index).padStart(4)}`);
    writeFileSync(at("archive", index + extname(path).toLowerCase()), Buffer.concat([readFileSync(path), mark]));
  }
  let current;
  const again = () => build(folder, "--config", current);
  const cold = (name, images, more) => {
    writeFileSync(at(`${name}.json`), JSON.stringify({ images, ...more }));
    return () => {
      current = `${name}.json`;
      remove("_site", ".cache");
      return again();
    };
  };
  return { at, remove, count, cold, again };
}

export async function jpegs(folder) {
  const { at, remove, count, cold, again } = project(folder, samples("archive", /\.jpe?g$/i), 2);
  cpSync(at("archive"), at("hugo/assets"), { recursive: true });
  mkdirSync(at("hugo/layouts"));
  writeFileSync(at("hugo/layouts/index.html"), HUGO_LAYOUT);
  writeFileSync(at("hugo/config.toml"), 'timeout = "20m"');
  const runHugo = () => (remove("hugo/public", "hugo/resources"), measure(["hugo"], at("hugo")));

  const { hugo, floor, webp, watermark, jpeg, warm, checkout } = await race(3, {
    ...(isInstalled("hugo") && { hugo: runHugo }),
    floor: () => measure([process.execPath, FLOOR, at("archive")], ROOT),
    webp: cold("webp", {}),
    watermark: cold("marked", { ...JPEG, watermark: { text: "© A. Photographer" } }),
    jpeg: cold("jpeg", JPEG),
    warm: again,
    checkout() {
      cpSync(at("archive"), at("copy"), { recursive: true });
      remove("archive", "_site");
      renameSync(at("copy"), at("archive"));
      return again();
    },
  });

  row(`Cold build, ${count} photographs, JPEG`, took(jpeg), encoded(jpeg));
  row("sharp alone", took(floor), `ours takes ${ratio(jpeg, floor)} times as long`);
  if (hugo) row("hugo", took(hugo), `ours is ${ratio(hugo, jpeg)} times as fast`);
  else notRun("hugo");
  row("Cold build, WebP", took(webp), `${ratio(webp, jpeg)} of JPEG`);
  row("Cold build, JPEG, with a watermark", took(watermark), `${ratio(watermark, jpeg)} of unmarked`);
  row("Nothing changed", took(warm), `${ratio(warm, jpeg)} of cold, ${encoded(warm)}`);
  row("Fresh checkout, cache restored", took(checkout), encoded(checkout));
}

/** How often the pixels of these files are read, to make all sizes, a link preview and a download in Display P3. */
async function countDecodes(files) {
  const recipe = { sizes: DEFAULT_SIZES, formats: ["webp"], colour: "auto", hasLinkPreview: true, download: "largest" };
  let decodes = 0;
  for (const path of files) {
    // A JPEG needs no ExifTool.
    const source = await openSource(path, undefined, { isWide: true });
    const counted = (start) => (options) => (decodes++, start(options));
    const decode = (work) => source.decode((start) => work(counted(start)));
    const plan = planRenditions({ path, hash: "", width: source.width, height: source.height, isWide: true }, recipe);
    await writeRenditions({ ...source, decode }, plan, recipe, { write: () => {} });
  }
  return decodes;
}

/** The same photographs in Display P3, as a phone saves them, and in sRGB with no profile. */
export async function colour(folder) {
  if (!process.env.PHOTOML_TEST_DATA) return row("Wide colour", "not run: needs PHOTOML_TEST_DATA", "");
  mkdirSync(folder, { recursive: true });
  const savedAs = (name, convert) =>
    Promise.all(
      samples("archive", /\.jpe?g$/i).map(async (path, index) => {
        const copy = join(folder, `${name}-${index}.jpg`);
        await convert(sharp(path, { autoOrient: true }))
          .jpeg({ quality: 92 })
          .toFile(copy);
        return copy;
      }),
    );
  const inP3 = await savedAs("p3", (picture) => picture.withIccProfile("p3"));
  const wide = project(join(folder, "wide"), inP3, 1);
  const narrow = project(join(folder, "narrow"), await savedAs("plain", (picture) => picture), 1);
  const linked = { siteUrl: "https://example.org/" };
  const runs = await race(3, {
    srgb: wide.cold("srgb", { colour: "srgb" }),
    auto: wide.cold("auto", {}),
    srgbLinked: wide.cold("srgb-linked", { colour: "srgb" }, linked),
    autoLinked: wide.cold("auto-linked", {}, linked),
    plain: narrow.cold("plain", {}),
  });
  row(
    `Cold build, ${wide.count} photographs in Display P3`,
    took(runs.auto),
    `${ratio(runs.auto, runs.srgb)} of "srgb"`,
  );
  row("The same with link previews", took(runs.autoLinked), `${ratio(runs.autoLinked, runs.srgbLinked)} of "srgb"`);
  row(
    "The same photographs with no profile",
    took(runs.plain),
    `Display P3 takes ${ratio(runs.auto, runs.plain)} times as long`,
  );
  row("Decodes for those in Display P3", "", `${await countDecodes(inP3)} for ${inP3.length} pictures`);
}

async function heics(folder) {
  if (!isInstalled("heif-convert")) return notRun("heif-convert");
  const { count, cold } = project(folder, samples("camera/heic", /\.heic$/i), 12);
  const decodeOne = `sh -c 'heif-convert --quiet "$0" "$$.y4m" && rm "$$.y4m"'`;
  const { floor, ours } = await race(3, {
    floor: () => measure(["sh", "-c", `ls archive/* | xargs -n 1 -P ${availableParallelism()} ${decodeOne}`], folder),
    ours: cold("webp", {}),
  });
  row(`Cold build, ${count} HEICs, WebP`, took(ours), encoded(ours));
  row("heif-convert to Y4M, one for each core", took(floor), `ours takes ${ratio(ours, floor)} times as long`);
}

async function megapixelsIn(folder) {
  const files = filesBelow(folder).filter((path) => path.endsWith(".jpg"));
  const headers = await Promise.all(files.map((path) => sharp(path).metadata()));
  return `${(headers.reduce((sum, { width, height }) => sum + width * height, 0) / 1e6).toFixed(0)} megapixels written`;
}

/** thumbsup's sizes are heights and ours are longest edges, so they are the same only for upright pictures. */
async function besideThumbsup(folder) {
  if (!isInstalled("thumbsup")) return notRun("thumbsup");
  const upright = [];
  for (const path of samples("archive", /\.jpe?g$/i)) {
    const { width, height } = (await sharp(path).metadata()).autoOrient;
    if (height > width) upright.push(path);
  }
  const { at, remove, count, cold, again } = project(folder, upright, 8);
  const sizes = ["--thumb-size", "400", "--small-size", "1024", "--large-size", "2048", "--photo-quality", "82"];
  const thumbsup = (...variables) =>
    measure(["env", ...variables, "thumbsup", "--input", "archive", "--output", "gallery", ...sizes], folder);
  // thumbsup runs a GraphicsMagick for each core, and each of those starts a thread for each core.
  const oneThread = await thumbsup("OMP_NUM_THREADS=1");
  const { theirs, theirsAgain, ours, oursAgain } = await race(3, {
    theirs: () => (remove("gallery"), thumbsup()),
    theirsAgain: thumbsup,
    ours: cold("jpeg", JPEG),
    oursAgain: again,
  });
  row(`Cold build, ${count} upright photographs`, took(ours), await megapixelsIn(at("_site")));
  const written = await megapixelsIn(at("gallery/media"));
  row("thumbsup, the same sizes", took(theirs), `${written}; ours is ${ratio(theirs, ours)} times as fast`);
  row("The same with OMP_NUM_THREADS=1, once", took(oneThread), `ours is ${ratio(oneThread, ours)} times as fast`);
  row("Nothing changed in those", took(oursAgain), encoded(oursAgain));
  row("thumbsup, nothing changed", took(theirsAgain), `ours is ${ratio(theirsAgain, oursAgain)} times as fast`);
}

export async function pictures(folder) {
  if (!process.env.PHOTOML_TEST_DATA) return row("Pictures", "not run: needs PHOTOML_TEST_DATA", "");
  for (const part of [jpegs, colour, heics, besideThumbsup]) await part(join(folder, part.name));
}
