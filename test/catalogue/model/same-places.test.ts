import { expect, test } from "vitest";
import type { Term } from "../../../plugin/catalogue/model/model.ts";
import type { Options } from "../../../plugin/catalogue/options.ts";
import { frame, nested, photo, rollFile } from "../../support/documents.ts";
import { filesIn, read, temporaryFolder } from "../../support/folders.ts";
import { brokenLinks, buildSite } from "../../support/sites.ts";
import { catalogueOf, exportOf } from "../archives.ts";

type Position = [latitude: number, longitude: number];
const ROME: Position = [41.89, 12.49];
const PARIS: Position = [48.86, 2.35];
const PARIS_IN_TEXAS: Position = [33.66, -95.56];

function place(names: Record<string, string>, position?: Position) {
  const levels = Object.entries(names).map(([level, name]) => nested(level, name));
  const point = position && `<latitude>${position[0]}</latitude><longitude>${position[1]}</longitude>`;
  return nested("scene/location", levels.join("") + (point ? nested("coordinates", point) : ""));
}

const outline = (terms: Term[]): string[] =>
  terms.flatMap(({ url, label, frames, terms }) => [
    `${url.slice("/place/".length)} ${label}: ${frames.map(({ frame }) => Number(frame)).join(" ")}`,
    ...outline(terms),
  ]);

async function indexOf(frames: string[], options?: Options) {
  const { catalogue } = await catalogueOf({ "r.xml": rollFile("r", frames) }, options);
  return outline(catalogue.indexes.place!.terms);
}

test("a country under several names is listed once, in the site's language", async () => {
  const names = ["Italy", "Italia", "イタリア", "USA", "United States", "Czech Republic", "Narnia"];
  const frames = names.map((country) => place({ country }));
  expect(await indexOf(frames, { language: "de", places: "recorded" })).toEqual([
    "czech-republic/ Czech Republic: 6",
    "italien/ Italien: 1 2 3",
    "narnia/ Narnia: 7",
    "vereinigte-staaten/ Vereinigte Staaten: 4 5",
  ]);
});

test("a region is not taken for the country of its name", async () => {
  const frames = [place({ region: "Georgia" }), place({ country: "Georgien" }), place({ country: "საქართველო" })];
  expect(await indexOf(frames, { language: "de" })).toEqual(["georgia/ Georgia: 1", "georgien/ Georgien: 2 3"]);
});

test("a recorded town and an inferred one at its position are one, under the owner's name", async () => {
  const frames = [
    place({}, ROME),
    place({ country: "Italia", city: "Roma", place: "Forum" }, ROME),
    place({ country: "Italia", city: "Roma" }),
    place({ city: "Rom" }, ROME),
  ];
  expect(await indexOf(frames)).toEqual([
    "italy/ Italy: 1 2 3 4",
    "italy/lazio/ Lazio: 1 2 3 4",
    "italy/lazio/roma/ Roma: 1 2 3 4",
    "italy/lazio/roma/forum/ Forum: 2",
  ]);
  const exported = await exportOf({ "r.xml": rollFile("r", frames) });
  expect(exported.map(({ place }) => place?.join())).toEqual([
    "Italy,Lazio,Rome",
    "Italia,Roma,Forum",
    "Italia,Roma",
    "Rom",
  ]);
});

test("towns stay apart that have one name and two positions, or one position and two names", async () => {
  const frames = [
    place({}, PARIS),
    place({ city: "Paris" }, PARIS),
    place({ city: "Paris" }, PARIS_IN_TEXAS),
    place({ city: "Paris" }),
    place({ city: "Gentilly" }, PARIS),
  ];
  expect((await indexOf(frames)).filter((line) => /Paris|Gentilly/.test(line))).toEqual([
    "france/ile-de-france/paris/ Paris: 1 2",
    "gentilly/ Gentilly: 5",
    "paris/ Paris: 3 4",
  ]);
});

test("a position in a private zone joins no town", async () => {
  const zones = [{ latitude: 41.95, longitude: 12.5, radius: 500 }];
  const frames = [place({}, ROME), place({ city: "Roma" }, [41.95, 12.5])];
  expect(await indexOf(frames, { privacy: { zones } })).toContain("italy/lazio/rome/ Rome: 1");
});

test("the URLs of the other names redirect, and each name on a frame's page links to its term", () => {
  const frames = [
    place({}, ROME),
    ...Array(121).fill(place({ country: "Italy", region: "Latium", city: "Rom" }, ROME)),
  ];
  const site = buildSite(temporaryFolder({ "r.xml": rollFile("r", frames) }), { language: "de" });
  const redirects = filesIn(site).flatMap((path) => {
    const to = path.startsWith("place/") && /content="0; url=\/place\/(.*?)"/.exec(read(site, path))?.[1];
    return to ? `${path.replace(/^place\/|index.html$/g, "")} ${to}` : [];
  });
  expect(redirects.sort()).toEqual([
    "italien/lazio/rome/ italien/latium/rom/",
    "italy/ italien/",
    "italy/latium/ italien/latium/",
    "italy/latium/page/2/ italien/latium/",
    "italy/latium/rom/ italien/latium/rom/",
    "italy/latium/rom/page/2/ italien/latium/rom/",
    "italy/page/2/ italien/",
  ]);
  expect(read(site, "roll/r/01/index.html")).toMatch(/latium\/rom\/">bei Rome<.*italien\/lazio\/">Lazio</);
  expect(read(site, "roll/r/02/index.html")).toMatch(/latium\/rom\/">Rom<.*"\/place\/italien\/">Italy</);
  expect(brokenLinks(site)).toEqual([]);
});

test("an album has one heading for a town under two names", () => {
  const places = [place({ city: "Roma" }, ROME), place({}, ROME), place({ city: "Roma" }, ROME), place({}, PARIS)];
  const frames = places.map((scene, index) => frame(String(index), scene));
  const site = buildSite(temporaryFolder({ "d.xml": photo(`<digital id="d">${frames.join("")}</digital>`) }));
  const days = read(site, "digital/d/index.html").matchAll(/class="pm-day[" ].*\n<h2>(.*?)</g);
  expect([...days].map(([, heading]) => heading)).toEqual(["Roma", "near Paris"]);
});
