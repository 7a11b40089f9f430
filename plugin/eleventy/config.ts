/** A template's data, after Eleventy's cascade. */
export interface TemplateData {
  page: { url?: string | false; inputPath?: string; outputPath?: string | false };
  collections?: { all?: { url: string | false }[] };
  [key: string]: unknown;
}

/** A page that Eleventy has written. */
export interface WrittenPage {
  outputPath: string;
  content: string | Uint8Array;
}

export interface TemplateLanguage {
  /** The built-in language that `defaultRenderer` uses. */
  key?: string;
  getData?(inputPath: string): object;
  compileOptions: { cache: boolean; permalink: "raw" };
  compile(
    source: string,
  ): (this: { defaultRenderer(data: TemplateData): Promise<string> }, data: TemplateData) => Promise<string>;
}

/** The parts of Eleventy's configuration API that the plugin uses. Eleventy ships no types. */
export interface EleventyConfig {
  pathPrefix?: string;
  activeNamespace?: string;
  directories: { input: string; includes: string; layouts?: string; output: string };
  ignores: Set<string>;
  on(event: string, listener: (details: never) => unknown): void;
  addGlobalData(name: string, value: unknown): void;
  addTemplateFormats(format: string): void;
  addExtension(extension: string, options: TemplateLanguage): void;
  addTemplate(path: string, content: string): void;
  addLayoutAlias(alias: string, layout: string): void;
  addPreprocessor(name: string, formats: string, preprocess: (data: TemplateData) => false | void): void;
  addTransform(name: string, transform: (this: Pick<TemplateData, "page">, content: unknown) => unknown): void;
  addAsyncShortcode(name: string, render: (...args: never[]) => Promise<string>): void;
  addWatchTarget(path: string): void;
  setServerOptions(options: object): void;
  getFilter(name: "renderTransforms"): (html: string, page: TemplateData["page"]) => Promise<string>;
  getFilter(name: string): ((...args: unknown[]) => unknown) | undefined;
}
