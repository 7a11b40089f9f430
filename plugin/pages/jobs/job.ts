// A job makes a few pages or files, in two steps. `input` sees the whole site, runs on every build, and must be cheap.
// The maker gets only that input, so it can run on any thread, and need not run at all while its input is the same.
import type { CardFrame, Frame } from "../../catalogue/model/model.ts";
import type { Page, PageSite, Resource, Site } from "../site.ts";
import type { Chrome, CountOf, Counts } from "../views/chrome.ts";

/** Gives the view or the content for the job's URL of this index. */
export type Make<Result> = (index: number) => Result;

export interface Maker<Data, Item extends CardFrame = Frame, Result = Chrome | string> {
  /** Its key in the table of makers. */
  name: string;
  /** A list needs only a few keys of each frame, and no record. */
  needs: Item extends Frame ? "records" : "cards";
  make(data: Data, frames: Item[], site: PageSite, countOf: CountOf): Make<Result>;
}

export interface JobInput<Data = unknown> {
  /** JSON. It names frames by their index in `frames`. */
  data: Data;
  frames?: Frame[];
  counts?: Counts;
}

export type AnyMaker = Maker<never, Frame, unknown> | Maker<never, CardFrame, unknown>;

export interface Job {
  maker: AnyMaker;
  /** For pages. Without one, the maker gives the text of each file. */
  layout?: string;
  urls: string[];
  input(): JobInput;
}

export function isJob(file: Job | Resource): file is Job {
  return "maker" in file;
}

/** Checks that the input is what the maker takes. */
export function job<Data>(
  maker: Maker<Data, Frame, unknown> | Maker<Data, CardFrame, unknown>,
  { layout, urls }: Pick<Job, "layout" | "urls">,
  input: () => JobInput<Data>,
): Job {
  return { maker, layout, urls, input };
}

/** Runs a job with the whole site at hand, as the preview does, and a template that needs more than its view. */
export function makeHere(job: Job, site: Site): Make<unknown> {
  const { data, frames = [], counts = {} } = job.input();
  return job.maker.make(data as never, frames, site, (href) => counts[href]);
}

export function pagesIn(job: Job, site: Site): Page<Chrome>[] {
  const { layout = "" } = job;
  return job.urls.map((url, index) => ({ url, layout, view: () => makeHere(job, site)(index) as Chrome }));
}

export function resourcesIn(job: Job, site: Site): Resource[] {
  return job.urls.map((url, index) => ({ url, content: () => makeHere(job, site)(index) as string }));
}
