// Random archives in which some things are private. One seed fixes the layout and all that is public. Another fixes
// what the private things say and show. To cover a new feature, add to one of the three lists below.
import { posix } from "node:path";
import { clip } from "../../support/clips.ts";
import { frame, photo, roll } from "../../support/documents.ts";
import type { Files } from "../archives.ts";
import { drawn, ICLOUD_HEADER, icloudRow, takeout, xmp, type Properties } from "../sidecars.ts";

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** Xorshift. From 0 to just under `limit`. */
  below(limit: number) {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) % limit;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }

  /** From a short list, so that private and public things share terms, and would change each other's counts. */
  word() {
    return this.pick(["Alder", "Birch", "Cedar", "Elm", "Hazel", "Larch", "Rowan", "Yew"]);
  }

  date() {
    return `${2015 + this.below(4)}-0${1 + this.below(9)}-1${this.below(10)}`;
  }

  /** Near Paris, Zermatt, Oakland or Sydney. */
  position() {
    const [latitude, longitude] = this.pick([
      [48.86, 2.29],
      [46.02, 7.75],
      [37.8, -122.27],
      [-33.86, 151.21],
    ]);
    return { latitude: latitude + this.below(100) / 1e4, longitude: longitude + this.below(100) / 1e4 };
  }
}

/** One picture and its sidecars, while they are being made up. */
interface Picture {
  path: string;
  /** The secret one for a private picture. Take from it everything that the picture says. */
  random: Random;
  own: Properties;
  sidecar: Properties;
  json: Record<string, unknown>;
  picasa: string[];
  yaml: string[];
  icloud: Record<string, string>;
  /** Inside its `<frame>`, if PhotoML describes it. */
  keywords: string[];
  /** Other paths that get the same bytes, and paths that get an edit of it. */
  copies: string[];
  edits: string[];
}

/** Its `index.md` makes it private. */
const PRIVATE_ALBUM = "Hospital";

/** What any picture may say. */
const FACTS: ((picture: Picture) => unknown)[] = [
  ({ own, random }) => (own["exif:DateTimeOriginal"] = `${random.date()}T1${random.below(10)}:00:00`),
  ({ own, random }) => Object.assign(own, { "tiff:Model": random.word(), "exif:FNumber": `${2 + random.below(9)}/1` }),
  ({ own, random }) => Object.assign(own, { "dc:creator": [random.word()], "dc:title": random.word() }),
  ({ sidecar, random }) => Object.assign(sidecar, { "xmp:Rating": 1 + random.below(5), "dc:subject": [random.word()] }),
  ({ sidecar, random }) =>
    Object.assign(sidecar, { "photoshop:City": random.word(), "tiff:Orientation": 1 + random.below(8) }),
  ({ sidecar, random }) => (sidecar["Iptc4xmpExt:PersonInImage"] = [`Sample ${random.word()}`]),
  ({ json, random }) =>
    Object.assign(json, { description: random.word(), geoData: random.position(), favorited: true }),
  ({ picasa, random }) => picasa.push(`caption=${random.word()}`, `keywords=${random.word()}`, "star=yes"),
  ({ icloud, random }) => (icloud.time = `${1 + random.below(11)}:30 PM`),
  // Public pictures of most folders have no film, so that a private one alone would turn the folder into a roll.
  ({ path, sidecar, random, keywords }) =>
    (keywords.includes(SECRET) || path.startsWith("Scans/")) &&
    Object.assign(sidecar, { "ae:Film": random.word(), "ae:Lab": random.word() }),
];

/** The ways to make a picture private. Every archive uses each. */
const MARKS: ((picture: Picture) => unknown)[] = [
  ({ own }) => (own["dc:subject"] = ["private"]),
  ({ sidecar }) => (sidecar["digiKam:TagsList"] = ["Status/Private"]),
  ({ sidecar }) => (sidecar["xmp:Rating"] = -1),
  ({ sidecar }) => (sidecar["xmpDM:good"] = "False"),
  ({ yaml }) => yaml.push("Private: true"),
  ({ json }) => (json.trashed = true),
  ({ picasa }) => picasa.push("hidden=yes"),
  ({ icloud }) => (icloud.hidden = "yes"),
  (picture) => (picture.path = picture.path.replace(/[^/]*$/, "Private/$&")),
  (picture) => (picture.path = picture.path.replace(/[^/]*$/, `${PRIVATE_ALBUM}/$&`)),
];

/** Files of a folder that speak of its pictures. `random` is the secret one if all under the folder is private. */
const FOLDER_FILES: ((folder: string, pictures: Picture[], random: Random, isAllPrivate: boolean) => Files)[] = [
  (folder, pictures) => ({
    [`${folder}/.picasa.ini`]: pictures
      .flatMap(({ path, picasa }) => [`[${posix.basename(path)}]`, ...picasa])
      .join("\r\n"),
    [`${folder}/Photo Details.csv`]: [
      ICLOUD_HEADER,
      ...pictures.map(({ path, icloud }) => icloudRow(posix.basename(path), icloud)),
    ].join("\n"),
  }),
  (folder, _, random) => ({
    [`${folder}/metadata.json`]: JSON.stringify({ title: random.word(), description: random.word() }),
  }),
  // An album's cover may name a private picture. A private album's whole text is secret.
  (folder, pictures, random, isAllPrivate) => {
    const settings = [
      `title: ${random.word()}`,
      `cover: ${posix.basename(random.pick(pictures).path)}`,
      `weight: ${random.below(3)}`,
      `sort: ${random.pick(["time", "name"])}`,
      `private: ${folder.endsWith(PRIVATE_ALBUM)}`,
    ];
    return {
      [`${folder}/index.md`]: `---\n${settings.join("\n")}\n---\n${random.word()} ${isAllPrivate ? SECRET : ""}`,
    };
  },
];

/** Kyoto, Osaka, Nara and Kobe are all inside it. */
export const ZONE = { latitude: 34.8, longitude: 135.6, radius: 60_000 };
const inZone = (secret: Random) => [34.6 + secret.below(45) / 100, 135.2 + secret.below(65) / 100];
/** All of these round to one position, but the western ones are nearer to Strasbourg and the eastern ones to Kehl. */
const onBorder = (secret: Random) => [48.57, secret.pick([7.796, 7.804]) + secret.below(9) / 1e4];

/** Public pictures whose exact position is private, and so must not decide their place names. */
const SECRET_POSITIONS = [inZone, inZone, onBorder, onBorder, onBorder];

const xmpDegrees = (degrees: number, side: string) =>
  `${Math.floor(degrees)},${((degrees % 1) * 60).toFixed(4)}${side}`;

/** A keyword that only private pictures have. It hides nothing by itself. */
export const SECRET = "zqsecret";
const isPrivate = ({ keywords }: Picture) => keywords.includes(SECRET);

function makePicture(path: string, random: Random, mark?: (picture: Picture) => unknown) {
  const keywords = mark ? [SECRET] : [];
  const picture: Picture = {
    path,
    random,
    own: {},
    sidecar: {},
    json: {},
    picasa: [],
    yaml: [],
    icloud: {},
    keywords,
    copies: [],
    edits: [],
  };
  for (const add of FACTS) if (random.below(3) > 0) add(picture);
  if (mark) picture.sidecar["dc:description"] = SECRET;
  mark?.(picture);
  return picture;
}

/** Public pictures are smaller than this, and private ones are not. */
export const PRIVATE_EDGE = 40;

async function filesOf(picture: Picture) {
  const { path, random, own, sidecar, json, yaml, copies, edits } = picture;
  const edge = () => (isPrivate(picture) ? PRIVATE_EDGE : 20) + random.below(20);
  const draw = (tags?: Properties) =>
    path.endsWith(".mp4")
      ? clip(random.below(1e6), { xmp: xmp(tags ?? {}) })
      : drawn(random.below(1e6), { width: edge(), height: edge(), tags });
  const files: Files = { [path]: await draw(own), [`${path}.xmp`]: xmp(sidecar) };
  if (Object.keys(json).length > 0) files[`${path}.json`] = takeout(json, 1.5e9 + random.below(1e8));
  if (yaml.length > 0) files[path.replace(/\w+$/, "yml")] = yaml.join("\n");
  for (const copy of copies) files[copy] = files[path];
  for (const edit of edits) files[edit] = await draw({ "dc:title": random.word() });
  return files;
}

function describedFrame(id: string, { random, keywords }: Picture, more = "") {
  const { latitude, longitude } = random.position();
  return frame(
    id,
    `<scene><occasion><date>${random.date()}</date></occasion>
      <location><coordinates><latitude>${latitude.toFixed(4)}</latitude><longitude>${longitude.toFixed(4)}</longitude></coordinates></location>
      <caption>${random.word()}</caption><keywords>${[random.word(), ...keywords].join(", ")}</keywords></scene>
    <equipment><body><model>${random.word()}</model></body></equipment><evaluation score="${random.below(10)}"/>${more}`,
  );
}

export type Layout = "photoml" | "folders" | "both";

/** The archive's files, and how many of its frames, and of its clips, are public. */
export async function generateArchive(layout: Layout, seed: number, secretSeed: number, hasClips = true) {
  const [open, secret] = [new Random(seed), new Random(secretSeed)];
  const pictures: Picture[] = [];
  const files: Files = {};
  const add = (path: string, mark?: (picture: Picture) => unknown) => {
    const picture = makePicture(path, mark ? secret : open, mark);
    pictures.push(picture);
    return picture;
  };
  /** Each mark once and `count` public pictures, in a random order. */
  const dealt = (marks: typeof MARKS, count: number) =>
    [...marks, ...Array<undefined>(count).fill(undefined)]
      .map((mark) => ({ mark, rank: open.below(1000) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ mark }) => mark);

  if (layout !== "folders") {
    const inPhotoml = ({ keywords }: Picture) => keywords.push("private");
    const frames = dealt([...MARKS, inPhotoml], 4).map((mark, index) =>
      describedFrame(String(index), add(`Scans/${index % 2 ? "r1" : "d1"}f${index}.jpg`, mark)),
    );
    const half = (parity: number) => frames.filter((_, index) => index % 2 === parity).join("");
    const hidden = describedFrame("1", add("Scans/r2f1.jpg", inPhotoml));
    files["rolls.xml"] = photo(
      roll("r1", `<collection id="all" cgid="1"/><film><name>${open.word()}</name></film>`, half(1)),
      roll("r2", `<collection id="all" cgid="2"/><film><name>${secret.word()}</name></film>`, hidden),
      `<digital id="d1">${half(0)}</digital>`,
    );
  }
  if (layout !== "photoml") {
    const folders = ["Trip", "Trip/Day 1", "Garden"];
    for (const [index, mark] of dealt(MARKS, 5).entries()) add(`${open.pick(folders)}/IMG_${1000 + index}.jpg`, mark);
    add("Trip/Alone/IMG_2000.jpg", open.pick(MARKS));
    for (const [index, mark] of hasClips ? dealt(MARKS, 1).entries() : [])
      add(`${open.pick(folders)}/MOV_${4000 + index}.mp4`, mark);
    for (const [index, picture] of pictures.filter(isPrivate).entries()) {
      const extension = posix.extname(picture.path);
      if (open.below(2)) picture.copies.push(`${open.pick(folders)}/Copy ${index}${extension}`);
      else picture.edits.push(picture.path.replace(extension, "-edited$&"));
    }
  }

  for (const [index, place] of SECRET_POSITIONS.entries()) {
    const picture = add(`Walk/IMG_${3000 + index}.${index === 0 && hasClips ? "mp4" : "jpg"}`);
    const [latitude, longitude] = place(secret);
    picture.sidecar = {
      "exif:GPSLatitude": xmpDegrees(latitude, "N"),
      "exif:GPSLongitude": xmpDegrees(longitude, "E"),
    };
  }

  for (const picture of pictures) Object.assign(files, await filesOf(picture));
  for (const folder of new Set(pictures.map(({ path }) => posix.dirname(path)))) {
    const inside = pictures.filter(({ path }) => posix.dirname(path) === folder);
    const isAllPrivate = pictures.filter(({ path }) => path.startsWith(`${folder}/`)).every(isPrivate);
    for (const make of FOLDER_FILES)
      Object.assign(files, make(folder, inside, isAllPrivate ? secret : open, isAllPrivate));
  }
  const published = pictures.filter((picture) => !isPrivate(picture));
  return {
    files,
    publicFrames: published.length,
    publicClips: published.filter(({ path }) => path.endsWith(".mp4")).length,
  };
}
