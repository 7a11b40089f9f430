import { statSync, type Stats } from "node:fs";
import { digestOf } from "../files/digest.ts";
import { endOfTick, stampOfStats, waitUntil } from "../files/stamp.ts";
import { answerTo, type Observer, type Question } from "../files/questions.ts";
import { readRecord, RecordWriter } from "../files/record-file.ts";

/** What a build prints. */
export interface Report {
  /** For standard error. */
  warnings: string;
  summary?: string;
}

/** An input or an output. A page has a receipt too. */
type FileLine = [question: Question, path: string, answer: string, receipt?: string];
/** The last line, if the same inputs would give the same site again. */
type LastLine = Report & { request: string };

/** Says that a file with this stamp holds the page with this fingerprint. */
function receiptOf(file: string, stats: Stats, fingerprint: string): string {
  return digestOf(`${file} ${stampOfStats(file, stats)} ${fingerprint}`);
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/**
 * What a build read and wrote, for the next build of the same folder. It names source files, so it is kept in the cache.
 * Each line is checked against the disk, so a build that fails or is killed does not make the earlier record wrong.
 */
export class BuildRecord {
  readonly #file: string;
  readonly #program: string;
  readonly #writer: RecordWriter<FileLine | LastLine>;
  readonly #lastLine: LastLine;
  readonly #earlierReceipts = new Set<string>();
  #isRepeatable = true;
  #endOfLastTick = 0;

  /** `program` stands for our code and layouts, and `request` for all else that is not in a file. */
  constructor(file: string, program: string, request: string) {
    this.#file = file;
    this.#program = program;
    this.#writer = new RecordWriter(file, program);
    this.#lastLine = { request, warnings: "" };
  }

  /** The same for builds that differ only in their files. */
  get key(): string {
    return `${this.#program} ${this.#lastLine.request}`;
  }

  /** Reads the earlier record. It gives that build's report if this one has nothing to do. */
  compareWithEarlier(): Report | undefined {
    let isUnchanged = true;
    for (const line of readRecord<FileLine | LastLine>(this.#file, this.#program)) {
      if (!Array.isArray(line)) return isUnchanged && line.request === this.#lastLine.request ? line : undefined;
      const [question, path, answer, receipt] = line;
      isUnchanged &&= answerTo(question, path) === answer;
      if (receipt) this.#earlierReceipts.add(receipt);
    }
    return undefined;
  }

  open(): void {
    this.#writer.open();
  }

  /** Call it before the path is read. */
  addInput(question: Question, path: string, onEntry?: Observer["onEntry"]): void {
    this.#writer.add([question, path, answerTo(question, path, { onEntry, onStats: this.#noteTick })]);
    // A file that has only just been saved could be saved again with the same stamp, after the build has read it.
    waitUntil(this.#endOfLastTick);
  }

  /** Call it once the file is written. */
  addOutput(file: string, fingerprint?: string): void {
    const stats = statsOf(file);
    if (stats) this.#addOutput(file, stats, fingerprint && receiptOf(file, stats, fingerprint));
    else this.requireNextBuild();
  }

  /** Gives the file's size if the earlier build wrote this very page there, and nothing has touched it since. */
  keepPage(file: string, fingerprint: string): number | undefined {
    const stats = this.#earlierReceipts.size > 0 ? statsOf(file) : undefined;
    const receipt = stats && receiptOf(file, stats, fingerprint);
    if (!stats || !receipt || !this.#earlierReceipts.delete(receipt)) return undefined;
    this.#addOutput(file, stats, receipt);
    return stats.size;
  }

  addWarnings(text: string): void {
    this.#lastLine.warnings += text;
  }

  setSummary(summary: string): void {
    this.#lastLine.summary = summary;
  }

  /** The next build must not stop early: the same inputs could give it another site. */
  requireNextBuild(): void {
    this.#isRepeatable = false;
  }

  /** For a build that succeeded. */
  save(): void {
    if (this.#isRepeatable) this.#writer.add(this.#lastLine);
    // Or a program that runs straight after the build could change a file and leave its stamp as it was.
    waitUntil(this.#endOfLastTick);
    this.#writer.save();
  }

  close(): void {
    this.#writer.close();
  }

  readonly #noteTick = (stats: Stats): void => {
    this.#endOfLastTick = Math.max(this.#endOfLastTick, endOfTick(stats));
  };

  #addOutput(file: string, stats: Stats, receipt: string | undefined): void {
    this.#noteTick(stats);
    this.#writer.add(["stamp", file, stampOfStats(file, stats), receipt]);
  }
}
