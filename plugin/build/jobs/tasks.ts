// Does a job from its input alone. The same code runs in a worker and on the main thread.
import { openExcerpt, type Excerpt, type Opened } from "../../pages/jobs/excerpt.ts";
import type { Counts } from "../../pages/views/chrome.ts";
import { MAKERS } from "../../pages/jobs/makers.ts";
import { siteBasicsFrom, type PageSite, type SiteData } from "../../pages/site.ts";
import type { TemplateFile } from "../../pages/templates/layout-files.ts";
import { Templates } from "../../pages/templates/templates.ts";
import { countFile, emptyTally, writeIfChanged, type Tally } from "../output/tally.ts";

/** All that every job of a catalogue depends on. */
export interface Kit {
  site: SiteData;
  userTemplates: Record<string, TemplateFile>;
}

export interface Task {
  maker: string;
  layout?: string;
  /** The job's data, as JSON. */
  data: string;
  /** One of cards is JSON, which crosses to a thread twice as fast. */
  excerpt: string | Excerpt;
  counts: Counts;
  /** The indexes of the job's URLs that are wanted. */
  wanted: number[];
  /** Where to write each. Without these, the results are sent back. */
  files?: string[];
}

/** What a thread gets in one message. */
export interface Batch {
  /** As JSON. */
  kit: string;
  tasks: Task[];
}

export interface TaskResult<Result = string> {
  tally: Tally;
  results: Result[];
  hasReadCounts: boolean;
  /** A template asked for more than the task had, so the job must be done again where the whole site is. */
  needsWholeSite: boolean;
}

interface OpenKit {
  text: string;
  basics: ReturnType<typeof siteBasicsFrom>;
  templates: Templates;
}

/** Compiling the layouts takes as long as a hundred pages. */
let latest: OpenKit | undefined;

function opened(text: string): OpenKit {
  if (latest?.text === text) return latest;
  const { site, userTemplates } = JSON.parse(text) as Kit;
  return (latest = { text, basics: siteBasicsFrom(site), templates: new Templates({ userTemplates }) });
}

function siteOf({ basics }: OpenKit, excerpt: Opened): PageSite {
  return { ...basics, catalogue: { ...basics.catalogue, group: (id) => excerpt.group(id) } };
}

async function runTask(task: Task, kit: OpenKit): Promise<TaskResult<unknown>> {
  const { layout, counts, wanted, files } = task;
  const excerpt = openExcerpt(typeof task.excerpt === "string" ? (JSON.parse(task.excerpt) as Excerpt) : task.excerpt);
  let hasReadCounts = false;
  const countOf = (href: string): string | undefined => {
    hasReadCounts = true;
    return counts[href];
  };
  const maker = MAKERS[task.maker];
  if (!maker) throw new Error(`There is no maker named ${task.maker}.`);
  const make = maker.make(JSON.parse(task.data) as never, excerpt.frames, siteOf(kit, excerpt), countOf);

  const tally = emptyTally();
  const results: unknown[] = [];
  for (const [position, index] of wanted.entries()) {
    const made = make(index);
    const result = layout === undefined ? made : await kit.templates.render(layout, { view: made });
    if (excerpt.wasTooSmall) return { tally, results: [], hasReadCounts, needsWholeSite: true };
    const file = files?.[position];
    if (file === undefined) results.push(result);
    else {
      writeIfChanged(file, result as string);
      countFile(tally, file);
    }
  }
  return { tally, results, hasReadCounts, needsWholeSite: false };
}

export async function runBatch({ kit, tasks }: Batch): Promise<TaskResult<unknown>[]> {
  const results = [];
  for (const task of tasks) results.push(await runTask(task, opened(kit)));
  return results;
}
