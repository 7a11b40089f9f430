import type { DocumentMemory } from "../catalogue/archive/run.ts";
import { Catalogue } from "../catalogue/model/model.ts";
import type { Settings } from "../catalogue/options.ts";
import type { Page } from "../pages/site.ts";
import type { TemplateData } from "./config.ts";
import type { LoadedSite } from "../build/load-site.ts";

/** One catalogue of an Eleventy site: what one `addPlugin` call adds. */
export class Mount {
  readonly settings: Settings;
  /** The PhotoML that has been parsed, kept between the builds of a watch. */
  readonly memory: DocumentMemory | undefined;
  /** Undefined only in the preview, while the archive has never loaded without errors. */
  current: LoadedSite | undefined;
  /** What Eleventy's data cascade gives our pages. Undefined until Eleventy reaches their template. */
  data: TemplateData | undefined;
  /** The pages that Eleventy renders in this build, by URL. */
  paginated = new Map<string, Page>();

  constructor(settings: Settings, isWatched: boolean) {
    this.settings = settings;
    this.memory = isWatched ? new Map() : undefined;
  }

  get catalogue(): Catalogue {
    const { basePath: url } = this.settings;
    return this.current?.site.catalogue ?? new Catalogue({ title: "", url, groups: [], indexes: {} });
  }
}
