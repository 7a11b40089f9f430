import { termsOf, type IndexName } from "../../../catalogue/model/indexes.ts";
import type { Frame, TermLink } from "../../../catalogue/model/model.ts";
import { productName } from "../../../photoml/facts.ts";
import type { Field, Moment, Noted, Party, Product } from "../../../photoml/records.ts";
import type { PageSite } from "../../site.ts";
import { foreignLanguage } from "../../titles.ts";
import type { Words } from "../../templates/words.ts";

/** A piece of a line. `before` is the punctuation that joins it to the piece before it. */
export interface Span {
  text: string;
  before?: string;
  href?: string;
  lang?: string;
  /** `aside` is shown in grey, and `code` is for checksums and commands. */
  style?: "aside" | "code";
}

export type Line = Span[];

export interface Row {
  label: string;
  lines: Line[];
}

export interface Section {
  title: string;
  rows: Row[];
}

/** Anything that can be part of a line. Empty parts are skipped, with their separators. */
export type Part = string | Span | Span[] | false | undefined;

function copySpan({ text, href, lang }: Span, before: Span["before"], style: Span["style"]): Span {
  return { text, before, href, lang, style };
}

export function joined(separator: string, ...parts: Part[]): Line {
  const spans: Line = [];
  for (const part of parts) {
    if (!part) continue;
    const own = typeof part === "string" ? [{ text: part }] : Array.isArray(part) ? part : [part];
    if (!own[0]?.text) continue;
    const start = spans.length;
    for (const span of own) spans.push(span);
    if (start > 0) spans[start] = copySpan(own[0], separator, own[0].style);
  }
  return spans;
}

export function dotted(...parts: Part[]): Line {
  return joined(" · ", ...parts);
}

export function aside(...parts: Part[]): Line {
  return dotted(...parts).map((span) => copySpan(span, span.before, span.style ?? "aside"));
}

/** The parts of a site that a record needs. The printed reports have only these. */
export type RecordSite = Pick<PageSite, "catalogue" | "words"> & { addresses: Pick<PageSite["addresses"], "href"> };

/** Makes the common parts of a record: rows, dates, products and people. Empty rows and sections are left out. */
export class RowWriter {
  readonly site: RecordSite;
  readonly words: Words;

  constructor(site: RecordSite) {
    this.site = site;
    this.words = site.words;
  }

  /** `label` is a key of the strings. Each part is a line. */
  row(label: string, ...parts: Part[]): Row[] {
    const lines: Line[] = [];
    for (const part of parts) {
      const line = dotted(part);
      if (line.length > 0) lines.push(line);
    }
    return lines.length > 0 ? [{ label: this.words.text(label), lines }] : [];
  }

  section(title: string, ...rows: Row[][]): Section[] {
    const all = ([] as Row[]).concat(...rows);
    return all.length > 0 ? [{ title: this.words.text(title), rows: all }] : [];
  }

  text(field: Field<unknown> | undefined, href?: string): Span | undefined {
    return field && { text: field.text, lang: foreignLanguage(field, this.words), href };
  }

  note(record: Noted | undefined): Line | undefined {
    return record?.note && aside(this.text(record.note));
  }

  /** `Serial 123`: the label `key` has `{n}` where the value goes. */
  named(key: string, value: string | undefined): string | undefined {
    return value ? this.words.text(key, value) : undefined;
  }

  /** For each of a frame's entries in an index, the terms from the widest to the narrowest. */
  termPaths(name: IndexName, frame: Frame): TermLink[][] {
    return termsOf(name, frame);
  }

  /** For each of a frame's entries in an index, the link to its narrowest term. */
  termLinks(index: IndexName, frame: Frame): string[] {
    const narrowest = this.termPaths(index, frame).map((path) => path.at(-1));
    return narrowest.filter((term) => term !== undefined).map(({ url }) => this.site.addresses.href(url));
  }

  when(moment: Moment | undefined, href?: string): Line {
    const { date, time } = moment ?? {};
    const known = date?.value ?? date?.edtf;
    const zone = time?.zone?.value ? `UTC${time.zone.value.replace("-", "−")}` : time?.zone?.text;
    return joined(
      ", ",
      known ? { text: this.words.date(known), href } : date?.text,
      time && joined(" ", time.value ?? time.text, aside(zone)),
    );
  }

  product(product: Product | undefined, href?: string, ...more: Part[]): Line[] {
    if (!product) return [];
    const name = productName(product);
    const numbers = [this.named("serial", product.serial?.text), this.named("firmware", product.firmware?.text)];
    return [dotted(name !== undefined && { text: name, href }, aside(...more, ...numbers)), this.note(product) ?? []];
  }

  /** A person or company. The privacy step has removed contact details, unless `privacy.reveal` keeps them. */
  party(party: Party | undefined, href?: string, ...more: Part[]): Line[] {
    if (!party) return [];
    const website = party.href && {
      text: this.words.text(party.href.startsWith("mailto:") ? "email" : "website"),
      href: party.href,
    };
    const email = party.email && {
      text: party.email.text,
      href: party.email.value && `mailto:${encodeURI(party.email.value).replaceAll("?", "%3F")}`,
    };
    return [
      dotted(this.text(party.name, href), aside(...more, website)),
      aside(party.address?.text, party.phone?.text, this.named("fax", party.fax?.text), email),
      this.note(party) ?? [],
    ];
  }
}
