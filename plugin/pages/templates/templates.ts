import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import nunjucks from "nunjucks";
import { refuse } from "../../diagnostics/problems.ts";
import { eachFilter, eachSharedFilter } from "./each-filters.ts";
import { hasUserLayouts, LAYOUTS_FOLDER } from "./layout-files.ts";

/** The fields of a Nunjucks environment that hold its filters, globals and tags. */
const INHERITED_FIELDS = ["filters", "asyncFilters", "tests", "globals", "extensions", "extensionsList"];

/** Eleventy's Nunjucks, whose environment has the user's filters and shortcodes. */
export interface HostNunjucks {
  nunjucks: typeof nunjucks;
  environment: nunjucks.Environment;
}

export interface TemplateOptions {
  /** A user's includes folder. `photoml/NAME.njk` in it replaces ours, which stays at `photoml/default/NAME.njk`. */
  includes?: string;
  host?: HostNunjucks;
}

function pathsFor(name: string, includes: string | undefined): string[] {
  const [, isDefault, ours] = /^photoml\/(default\/)?(.+)$/.exec(name) ?? [];
  const userPaths = includes && !isDefault ? [resolve(includes, name), ...(ours ? [] : [resolve(name)])] : [];
  return ours ? [...userPaths, join(LAYOUTS_FOLDER, ours)] : userPaths;
}

function readLayout(path: string): string {
  return readFileSync(path, "utf8")
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
}

/** Our layouts, in an environment of their own: text is escaped in it, however the user has set up Nunjucks. */
export class Templates {
  readonly #library: typeof nunjucks;
  readonly #environment: nunjucks.Environment;
  readonly #sources: nunjucks.LoaderSource[] = [];

  constructor({ includes, host }: TemplateOptions = {}) {
    const getSource = (name: string): nunjucks.LoaderSource | null => {
      const path = pathsFor(name, includes).find((path) => existsSync(path));
      if (!path) return null;
      const source = { src: readLayout(path), path, noCache: false };
      this.#sources.push(source);
      return source;
    };
    const options = { autoescape: true, trimBlocks: true, lstripBlocks: true };
    // Eleventy's shortcodes work only in the copy of Nunjucks that they were made with.
    this.#library = host?.nunjucks ?? nunjucks;
    this.#environment = new this.#library.Environment({ getSource } as nunjucks.ILoader, options);
    if (host) {
      for (const key of INHERITED_FIELDS) Reflect.set(this.#environment, key, Reflect.get(host.environment, key));
      // So that our own filters are not added to the user's environment.
      Reflect.set(this.#environment, "filters", Object.create(Reflect.get(host.environment, "filters") as object));
    }
    // A user's copy of a macro could use more than its item.
    const remembers = includes === undefined || !hasUserLayouts(includes);
    this.#environment.addFilter("photomlEach", eachFilter(remembers));
    this.#environment.addFilter("photomlEachShared", eachSharedFilter(remembers));
  }

  async render(layout: string, data: object): Promise<string> {
    const result = await new Promise<Error | string>((resolve) => {
      this.#environment.render(`photoml/${layout}.njk`, data, (error, html) => resolve(error ?? String(html)));
    });
    if (typeof result === "string") return result;
    const cause = (this.#syntaxError() ?? result).message.replace(/\s*\n\s*/g, " ");
    return refuse("layout", undefined, `a layout cannot be rendered: ${cause}`, "Fix the last file in this message.");
  }

  /** Nunjucks reports a partial's syntax error under the name of the layout that imports it, so each is compiled alone. */
  #syntaxError(): Error | undefined {
    for (const { src, path } of this.#sources) {
      try {
        new this.#library.Template(src, this.#environment, path, true);
      } catch (error) {
        if (error instanceof Error) return error;
      }
    }
    return undefined;
  }
}
