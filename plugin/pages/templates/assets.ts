import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, Problems } from "../../diagnostics/problems.ts";
import { inOurPackage } from "../../package-folder.ts";
import { decodeText } from "../../xml/decode.ts";

/** Styles, scripts and map outlines, made by scripts/build-assets.js. */
export const ASSETS_FOLDER = inOurPackage("dist/assets/");

const USER_STYLES = "custom.css";
/** For the shortcodes, which go into the user's own pages with any layout. */
const EMBED_STYLES = "embed.css";

/** Where pages find the files that they load. */
export class AssetUrls {
  /** By name. */
  readonly urls: Record<string, string>;
  protected readonly basePath: string;

  constructor(basePath: string, urls: Record<string, string> = {}) {
    this.basePath = basePath;
    this.urls = urls;
  }

  url(name: string): string {
    return this.urls[name] ?? `${this.basePath}photoml/${name}`;
  }

  get stylesheets(): string[] {
    return ["site.css", USER_STYLES].flatMap((name) => this.urls[name] ?? []);
  }
}

/** The files themselves, published below `photoml/`. */
export class Assets extends AssetUrls {
  readonly files = new Map<string, Buffer>();
  readonly #paths = new Map<string, string>();
  readonly #overrides: string | undefined;

  constructor(basePath: string, overrides?: string) {
    super(basePath);
    this.#overrides = overrides;
    const folders = overrides ? [overrides, ASSETS_FOLDER] : [ASSETS_FOLDER];
    for (const name of [...readdirSync(ASSETS_FOLDER).sort(), USER_STYLES]) {
      const path = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
      if (!path) continue;
      this.#paths.set(name, path);
      this.urls[name] = this.#publish(name, readFileSync(path));
    }
  }

  /** Also publishes a rewritten copy of each stylesheet. The assets that are returned give the copies' URLs. */
  withScopedStylesheets(scope: (name: string, css: string, file: string) => string): Assets {
    const scoped = new Assets(this.basePath, this.#overrides);
    for (const [name, path] of this.#paths) {
      if (!name.endsWith(".css") || name === EMBED_STYLES) continue;
      const problems = new Problems();
      const css = decodeText(readFileSync(path), path, problems)?.source.text;
      if (css === undefined) throw new InputError(problems.all);
      scoped.urls[name] = this.#publish(name.replace(/css$/, "scoped.css"), Buffer.from(scope(name, css, path)));
    }
    return scoped;
  }

  /** Returns the file's URL, with a query that makes browsers fetch it again when it changes. */
  #publish(name: string, content: Buffer): string {
    const url = `${this.basePath}photoml/${name}`;
    this.files.set(url, content);
    return `${url}?v=${createHash("sha256").update(content).digest("hex").slice(0, 8)}`;
  }
}
