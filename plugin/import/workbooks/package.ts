import AdmZip from "adm-zip";
import { SaxesParser } from "saxes";
import { formatBytes } from "../../diagnostics/print.ts";
import { InputError, refuse } from "../../diagnostics/problems.ts";
import { asBuffer, decodeAs, evidentEncoding } from "../../xml/encodings.ts";
import { LIMITS } from "../../xml/limits.ts";

/** A small file can unpack to gigabytes, or repeat one cell a billion times. */
export const WORKBOOK_LIMITS = { bytes: LIMITS.fileSize, cells: 5_000_000 };

/** Names have no namespace prefix, because programs choose their own. */
export interface XmlListener {
  open(name: string, attributes: Partial<Record<string, string>>): void;
  text?(text: string): void;
  close?(name: string): void;
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The zip file that holds an XLSX or ODS workbook. */
export class WorkbookPackage {
  readonly #file: string;
  readonly #entries: Map<string, AdmZip.IZipEntry>;
  #bytesUnpacked = 0;
  #cells = 0;
  #characters = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.#file = file;
    const entries = this.#orRefuse(() => new AdmZip(asBuffer(bytes)).getEntries());
    this.#entries = new Map(entries.map((entry) => [entry.entryName.replaceAll("\\", "/").toLowerCase(), entry]));
  }

  /** Streams one XML part, since a tree of a large sheet would take ten times the memory. A missing part is empty. */
  parse(path: string, listener: XmlListener): void {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry || entry.header.size === 0) return;
    // The zip reader stops at the declared size, so a file cannot get past the limit by lying about it.
    this.#bytesUnpacked += entry.header.size;
    if (this.#bytesUnpacked > WORKBOOK_LIMITS.bytes) this.#refuseSize(formatBytes(WORKBOOK_LIMITS.bytes));

    const parser = new SaxesParser({ position: false, xmlns: false });
    let depth = 0;
    parser.on("opentag", ({ name, attributes }) => {
      if (++depth > LIMITS.elementNesting) throw new Error("its elements are nested too deeply");
      const plain: Record<string, string> = {};
      for (const [key, value] of Object.entries(attributes)) plain[withoutPrefix(key)] ??= value;
      listener.open(withoutPrefix(name), plain);
    });
    parser.on("closetag", ({ name }) => {
      depth--;
      listener.close?.(withoutPrefix(name));
    });
    parser.on("text", (text) => listener.text?.(text));
    parser.on("cdata", (text) => listener.text?.(text));
    this.#orRefuse(() => {
      const bytes = entry.getData();
      const encoding = evidentEncoding(bytes);
      parser.write(encoding ? decodeAs(bytes, encoding) : bytes.toString()).close();
    });
  }

  /** Call this before making `count` cells that hold `text`. */
  countCells(count: number, text = ""): void {
    this.#cells += count;
    this.#characters += count * text.length;
    if (this.#cells > WORKBOOK_LIMITS.cells) this.#refuseSize(`${WORKBOOK_LIMITS.cells.toLocaleString("en")} cells`);
    if (this.#characters > WORKBOOK_LIMITS.bytes) this.#refuseSize(formatBytes(WORKBOOK_LIMITS.bytes));
  }

  #refuseSize(limit: string): never {
    const message = `this workbook unpacks to more than the limit of ${limit}`;
    refuse("too-large", { file: this.#file }, message, "Split it into smaller workbooks, or save the sheet as CSV.");
  }

  #orRefuse<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError || !(error instanceof Error)) throw error;
      const message = `this workbook is damaged or has a password: ${error.message.replace(/^ADM-ZIP: /, "")}`;
      refuse("workbook", { file: this.#file }, message, "Open it, and save it again without a password.");
    }
  }
}
