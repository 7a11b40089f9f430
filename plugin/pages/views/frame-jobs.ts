// The jobs that make frames' pages: a run of a group's frames, or of sheets, with the neighbours that their bars show.
import type { Frame } from "../../catalogue/model/model.ts";
import { linkOf, windowStart, type BarLink } from "../../navigation/bars.ts";
import type { NavNode } from "../../navigation/tree.ts";
import { job, type Job, type Maker } from "../jobs/job.ts";
import { frameEntry, type GroupBranch, type ListBranch } from "../site-tree.ts";
import type { Site } from "../site.ts";
import { groupOf } from "./cards.ts";
import { MOST_SIDE_BAR_ENTRIES, placeOf, withCounts, type Place } from "./chrome.ts";
import { frameView } from "./frame-page.ts";
import { thumbnailOf } from "./frame/neighbours.ts";
import { FRAMES_A_PAGE } from "./paging.ts";
import { slidesBefore } from "./viewer.ts";

interface FrameRun {
  /** Of the page that lists these frames, with none of its links marked as the current one. */
  parent: Pick<Place, "entry" | "top" | "sections">;
  /** How many frames that page lists, and where among them the job's first frame and first page are. */
  total: number;
  offset: number;
  start: number;
  /** For a group: how many of its frames have a picture, in all and before `offset`. A sheet is a slideshow of its own. */
  slides?: { count: number; before: number };
}

export const framePageMaker: Maker<FrameRun> = {
  name: "framePage",
  needs: "records",
  make({ parent, total, offset, start, slides }, frames, site, countOf) {
    const above = withCounts(parent.top, countOf);
    const sections = withCounts(parent.sections, countOf);
    const size = Math.min(MOST_SIDE_BAR_ENTRIES, total);
    const entryOf = (frame: Frame): Place["entry"] => frameEntry(frame, groupOf(frame, site), site.words);
    // Each frame is in the bars of twenty pages.
    const made: BarLink[] = [];
    const linkAt = (index: number): BarLink | undefined => {
      const frame = frames[index];
      return frame && (made[index] ??= linkOf(entryOf(frame), false, site.addresses.href));
    };
    return (page) => {
      const own = start + page - offset;
      const [frame, link, section] = [frames[own], linkAt(own), above.at(-1)];
      if (!frame || !link || !section) throw new Error(`The job has no frame ${own}.`);
      const current = { ...link, current: true };
      const before = windowStart(start + page, total, size);
      const shown = frames.slice(before - offset, before - offset + size);
      const entries = shown.flatMap((other, index) =>
        other === frame ? current : (linkAt(before - offset + index) ?? []),
      );
      const side = { section, entries, before, after: total - before - size };
      return frameView(
        {
          frame,
          place: {
            entry: entryOf(frame),
            parentLabel: parent.entry.label,
            isHome: false,
            top: [...above, current],
            side,
            sections,
          },
          previous: linkAt(own - 1),
          next: linkAt(own + 1),
          neighbours: entries.map((entry, index) => thumbnailOf(entry, shown[index]?.picture, site)),
          slideIndex: slides ? slides.before + slidesBefore(frames, own) : 0,
          slideCount: slides?.count ?? 1,
        },
        site,
      );
    };
  },
};

function* runsOf(frames: Frame[], node: NavNode, slideCount: number | undefined, site: Site): Generator<Job> {
  const total = frames.length;
  const size = Math.min(MOST_SIDE_BAR_ENTRIES, total);
  let slidesSoFar = 0;
  let counted = 0;
  for (let start = 0; start < total; start += FRAMES_A_PAGE) {
    const end = Math.min(start + FRAMES_A_PAGE, total);
    const offset = windowStart(start, total, size);
    slidesSoFar += slidesBefore(frames.slice(counted, offset), Infinity);
    counted = offset;
    const slides = slideCount === undefined ? undefined : { count: slideCount, before: slidesSoFar };
    const urls = frames.slice(start, end).map(({ url }) => url);
    yield job(framePageMaker, { layout: "frame", urls }, () => {
      const { place, counts } = placeOf(site, node, { isAbove: true });
      const { entry, top, sections } = place;
      const data = { parent: { entry, top, sections }, total, offset, start, slides };
      return { data, counts, frames: frames.slice(offset, windowStart(end - 1, total, size) + size) };
    });
  }
}

export function frameJobs({ group, node, slideCount }: GroupBranch, site: Site): Iterable<Job> {
  return runsOf(group.frames, node, slideCount, site);
}

export function sheetJobs({ groups, node }: ListBranch, site: Site): Iterable<Job> {
  return runsOf(
    groups.flatMap(({ frames }) => frames.slice(0, 1)),
    node,
    undefined,
    site,
  );
}
