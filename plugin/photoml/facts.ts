import {
  PLACE_LEVELS,
  type Evaluation,
  type Field,
  type Location,
  type Measure,
  type Product,
  type Subject,
} from "./records.ts";

/** The key under which two spellings are one term: case, spacing and Unicode form don't count. */
export function termKey(text: string): string {
  return text.normalize("NFKC").toLowerCase().toUpperCase().toLowerCase().replace(/\s+/g, " ").trim();
}

function distinctTerms(terms: string[]): string[] {
  const seen = new Set<string>();
  return terms.filter((term) => seen.size < seen.add(termKey(term)).size);
}

const SEPARATOR = /[,;，；、､،؛]|\n\n/;
/** Between quotes, a separator is part of the keyword: `"Portsea, Victoria", sea`. A quote inside is doubled. */
const QUOTED_KEYWORD = /(?<=(?:^|[,;]) ?)"((?:[^"]|""){1,500})"(?= ?(?:[,;]|$))/g;

function splitAroundQuotes(text: string): string[] {
  return text.split(QUOTED_KEYWORD).flatMap((part, index) => {
    if (index % 2 === 0) return part.split(SEPARATOR);
    return SEPARATOR.test(part) ? part.replaceAll('""', '"') : `"${part}"`;
  });
}

/** With any repeats. */
export function writtenKeywords(keywords: Field | undefined): string[] {
  const text = keywords?.text ?? "";
  const words = text.includes('"') ? splitAroundQuotes(text) : text.split(SEPARATOR);
  return words.map((word) => word.trim()).filter(Boolean);
}

export function splitKeywords(keywords: Field | undefined): string[] {
  return distinctTerms(writtenKeywords(keywords));
}

/** The text of a `<keywords>`. */
export function joinKeywords(keywords: string[]): string {
  return keywords.map((word) => (SEPARATOR.test(word) ? `"${word.replaceAll('"', '""')}"` : word)).join(", ");
}

/** The items and levels that one keyword may really be: programs write `sea, private` and `Status/Private` as one. */
export function partsOfKeyword(keyword: string): string[] {
  return keyword.split(SEPARATOR).flatMap((item) => item.split(/[|/\\<>]/).map((level) => level.trim()));
}

/** Cameras write their maker's legal name. */
const COMPANY_WORDS =
  /(?:,? (?:corporation|corp|company|co|ltd|limited|inc|gmbh|ag|imaging|optical|camera|computer|electric|techwin|photo film)\b\.?){1,8}(?:, ?ltd\.?)?$/i;

/** Makers that cameras write in capitals, although the name is no acronym. */
const UPPER_CASE_MAKES = new Set(
  "apple canon casio fujifilm hasselblad huawei kodak konica kyocera leica minolta nikon olympus panasonic pentax ricoh samsung sanyo sigma sony".split(
    " ",
  ),
);

function shortMake(make: string): string {
  return make
    .replace(COMPANY_WORDS, "")
    .replace(/^eastman /i, "")
    .replace(/\S+/g, (word) =>
      UPPER_CASE_MAKES.has(word.toLowerCase()) ? word.charAt(0).toUpperCase() + word.slice(1).toLowerCase() : word,
    );
}

/** The make and the model or name, without repeating the make: `Nikon D3100` from `NIKON CORPORATION` and `NIKON D3100`. */
export function productName(product: Product | undefined): string | undefined {
  const model = product?.model?.text ?? product?.name?.text;
  if (!product?.make) return model;
  const make = shortMake(product.make.text);
  if (!model) return make;
  const repeatedMake = [product.make.text, make, ...make.split(" ", 1)].find(
    (start) => model.toLowerCase().startsWith(start.toLowerCase()) && !/^\p{L}/u.test(model.slice(start.length)),
  );
  return `${make} ${model.slice(repeatedMake?.length).replace(/^[\s_-]+/, "")}`.trim();
}

export interface ScoreWeights {
  artistic: number;
  technical: number;
}

export function scoreOf(evaluation: Evaluation | undefined, weights: ScoreWeights): number | undefined {
  if (!evaluation || evaluation.score) return evaluation?.score?.value;
  let [sum, weight] = [0, 0];
  for (const aspect of ["artistic", "technical"] as const) {
    const score = evaluation[aspect]?.score?.value;
    if (score === undefined) continue;
    sum += score * weights[aspect];
    weight += weights[aspect];
  }
  return weight > 0 ? Number((sum / weight).toFixed(6)) : undefined;
}

const MILLIMETRES_IN: Record<string, number> = {
  mm: 1,
  cm: 10,
  m: 1000,
  in: 25.4,
  inch: 25.4,
  inches: 25.4,
  ft: 304.8,
  feet: 304.8,
};

export function millimetres(length: Measure | undefined): number | undefined {
  const scaled = (length?.value ?? NaN) * (MILLIMETRES_IN[length?.units?.toLowerCase() ?? "mm"] ?? NaN);
  return Number.isFinite(scaled) ? Number(scaled.toFixed(6)) : undefined;
}

/** Widest first. */
export function placeOf(location: Location | undefined): Field[] {
  return location ? PLACE_LEVELS.flatMap((level) => location[level] ?? []) : [];
}

export interface LatLong {
  latitude: number;
  longitude: number;
}

/** The stated position first, then the measured one. */
export function positionsOf(location: Location | undefined): LatLong[] {
  return [location?.coordinates, location?.coordinates?.measurement].flatMap((point) => {
    const [latitude, longitude] = [point?.latitude?.value, point?.longitude?.value];
    return latitude === undefined || longitude === undefined ? [] : { latitude, longitude };
  });
}

export function peopleIn(subjects: Subject[] | undefined): string[] {
  const names = (subjects ?? []).flatMap((subject) =>
    subject.element === "person" ? (subject.name?.text ?? []) : peopleIn(subject.items),
  );
  return distinctTerms(names);
}
