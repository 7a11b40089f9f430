import nunjucks from "nunjucks";
import { refuse } from "../../diagnostics/problems.ts";
import { findTemplate, isOurs, type TemplateFile } from "./layout-files.ts";

/** The fields of a Nunjucks environment that hold its filters, globals and tags. */
const INHERITED_FIELDS = ["filters", "asyncFilters", "tests", "globals", "extensions", "extensionsList"];

/** Eleventy's Nunjucks, whose environment has the user's filters and shortcodes. */
export interface HostNunjucks {
  nunjucks: typeof nunjucks;
  environment: nunjucks.Environment;
}

export interface TemplateOptions {
  /** A user's includes folder, whose templates are read when they are needed. */
  includes?: string;
  /** In place of `includes`: the user's templates, as they were read for this build. */
  userTemplates?: Partial<Record<string, TemplateFile>>;
  host?: HostNunjucks;
}

type Macro = (item: unknown, ...more: unknown[]) => { toString(): string };

/**
 * `items | photomlEach(macro, "name", …)` joins what a macro gives for each item. Nunjucks' own `for` sets eight
 * variables on every turn, which would be a fifth of a large build. The name is not used.
 */
function each(items: Iterable<unknown> | undefined, macro: Macro, _name: string, ...more: unknown[]): string {
  let html = "";
  for (const item of items ?? []) html += macro(item, ...more).toString();
  return html;
}

/** Our layouts, in an environment of their own: text is escaped in it, however the user has set up Nunjucks. */
export class Templates {
  readonly #library: typeof nunjucks;
  readonly #environment: nunjucks.Environment;
  readonly #sources: nunjucks.LoaderSource[] = [];

  constructor({ includes, userTemplates, host }: TemplateOptions = {}) {
    const getSource = (name: string): nunjucks.LoaderSource | null => {
      const file = userTemplates?.[name] ?? findTemplate(name, includes);
      if (!file) return null;
      const source = { ...file, noCache: false };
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
    this.#environment.addFilter("photomlEach", each);
    this.#environment.addFilter("photomlEachShared", each);
  }

  async render(layout: string, data: object): Promise<string> {
    const result = await new Promise<Error | string>((resolve) => {
      this.#environment.render(`photoml/${layout}.njk`, data, (error, html) => resolve(error ?? String(html)));
    });
    if (typeof result === "string") return result;
    let { message } = this.#syntaxError() ?? result;
    // Nunjucks names the last template that it entered, which may be one of ours that has long ended.
    if (!this.#sources.every(isOurs))
      for (const { path } of this.#sources.filter(isOurs)) message = message.replaceAll(`(${path})`, "");
    const cause = message.replace(/\s*\n\s*/g, " ").replace(/Template render error: +/g, "");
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
