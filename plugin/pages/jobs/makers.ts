// Every maker, by the name that a task gives it on another thread.
import { manifestMaker } from "../resources/iiif.ts";
import { mapSquareMaker } from "../resources/map-data.ts";
import { sitemapMaker } from "../resources/sitemaps.ts";
import { slidesMaker } from "../resources/slides.ts";
import { searchPartMaker } from "../search/parts.ts";
import { framePageMaker } from "../views/frame-jobs.ts";
import { groupPageMaker } from "../views/group-page.ts";
import { groupListMaker, termPageMaker } from "../views/list-pages.ts";
import type { AnyMaker } from "./job.ts";
import { wholeView } from "./whole-view.ts";

const ALL: AnyMaker[] = [
  wholeView,
  framePageMaker,
  groupPageMaker,
  groupListMaker,
  termPageMaker,
  slidesMaker,
  manifestMaker,
  mapSquareMaker,
  sitemapMaker,
  searchPartMaker,
];

export const MAKERS: Partial<Record<string, AnyMaker>> = Object.fromEntries(ALL.map((maker) => [maker.name, maker]));
