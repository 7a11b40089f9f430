import { describeLeftOut, type Loaded } from "../../catalogue/load.ts";
import { describeMade } from "../../catalogue/model/pictures.ts";
import { describeReleased } from "../../catalogue/privacy/memory/memory.ts";
import { counted, formatBytes } from "../../diagnostics/print.ts";
import type { Tally } from "./tally.ts";

const HOST_LIMITS: { isExceeded(totals: Tally): boolean; advice: string }[] = [
  {
    isExceeded: ({ bytes }) => bytes > 1e9,
    advice:
      'The site is over the 1 GB that GitHub Pages allows. Set "images.baseUrl", use smaller "images.sizes", or exclude long videos.',
  },
  {
    isExceeded: ({ files }) => files > 20_000,
    advice:
      'The site is over the 20,000 files that Cloudflare Pages allows on its free plan. Set "images.baseUrl", or use fewer "images.sizes".',
  },
  {
    isExceeded: ({ largest }) => largest > 25 * 2 ** 20,
    advice:
      'A file is over the 25 MiB that Cloudflare Pages allows. Set "images.baseUrl", use smaller "images.sizes", or exclude long videos.',
  },
  {
    isExceeded: ({ largest }) => largest > 100 * 2 ** 20,
    advice: 'A file is over the 100 MiB that a GitHub repository allows. Set "images.baseUrl", or exclude long videos.',
  },
];

export function hostAdvice(totals: Tally): string[] {
  return HOST_LIMITS.filter((limit) => limit.isExceeded(totals)).map(({ advice }) => advice);
}

export interface BuiltCatalogue {
  loaded: Loaded;
  pageCount: number;
  /** Why pages must be made again by every build, with the number of each. */
  neverKept: ReadonlyMap<string, number>;
  /** The URLs where a page of the user's replaces ours. */
  replaced: string[];
  warnings: number;
}

function describeNeverKept({ neverKept }: BuiltCatalogue): string[] {
  return [...neverKept].map(
    ([reason, pages]) => `Every build makes ${counted(pages, "page")} again, because ${reason}.`,
  );
}

export function summarise(catalogues: BuiltCatalogue[], totals: Tally, output: string): string {
  const sum = (count: (catalogue: BuiltCatalogue) => number): number =>
    catalogues.reduce((sum, catalogue) => sum + count(catalogue), 0);
  const frames = sum(({ loaded }) => loaded.catalogue.frames.length);
  const pages = sum(({ pageCount }) => pageCount);
  const warnings = sum(({ warnings }) => warnings);
  const replaced = catalogues.flatMap(({ replaced }) => replaced);
  const figures = [
    counted(frames, "frame"),
    describeMade(catalogues.map(({ loaded }) => loaded.pictures)),
    counted(pages, "page"),
    counted(totals.files, "file"),
    formatBytes(totals.bytes),
    counted(warnings, "warning"),
  ];
  return [
    `Built ${output}: ${figures.join(", ")}.`,
    ...catalogues.flatMap(({ loaded }) => describeLeftOut(loaded.leftOut)),
    ...describeReleased(catalogues.flatMap(({ loaded }) => loaded.released.names)),
    ...(replaced.length > 0 ? [`Your own pages replace the catalogue's at ${replaced.join(", ")}`] : []),
    ...catalogues.flatMap(describeNeverKept),
    ...hostAdvice(totals),
  ].join("\n");
}

/** As the next build will find it. */
export function withNothingEncoded(catalogue: BuiltCatalogue): BuiltCatalogue {
  const { loaded } = catalogue;
  const pictures = { ...loaded.pictures, encoded: 0, videos: { ...loaded.pictures.videos, encoded: 0 } };
  return { ...catalogue, loaded: { ...loaded, pictures, released: { ...loaded.released, names: [] } } };
}
