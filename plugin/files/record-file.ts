import { createHash, type Hash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { isSystemError } from "../diagnostics/system-error.ts";

// A record is lines of JSON, and then a checksum of the key and the lines. So a record that is damaged, cut short, or
// made with other options or by another version is not used.

const CHECKSUM_BYTES = 32;
const NEWLINE = 10;
const CHUNK_LENGTH = 1 << 16;
/** There is one for each output folder, and some people name a new folder for every build. */
const MOST_RECORDS = 16;

export function* readRecord<Line>(file: string, key: string): Generator<Line> {
  let stored: Buffer;
  try {
    stored = fs.readFileSync(file);
  } catch {
    return;
  }
  const body = stored.subarray(0, -CHECKSUM_BYTES);
  if (!createHash("sha256").update(key).update(body).digest().equals(stored.subarray(body.length))) return;
  for (let start = 0, end; (end = body.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
    yield JSON.parse(body.toString("utf8", start, end)) as Line;
  }
}

function removeOldest(folder: string): void {
  const files = fs.readdirSync(folder).map((name) => join(folder, name));
  const dated = files.map((file) => ({ file, time: fs.statSync(file).mtimeMs })).sort((a, b) => b.time - a.time);
  for (const { file } of dated.slice(MOST_RECORDS)) fs.rmSync(file, { force: true });
}

/** Streams a record to disk, since it is as long as the site is large. A failure only makes the next build slower. */
export class RecordWriter<Line> {
  readonly #file: string;
  readonly #draft: string;
  readonly #checksum: Hash;
  #descriptor: number | undefined;
  #pending = "";
  #hasFailed = false;

  constructor(file: string, key: string) {
    this.#file = file;
    this.#draft = `${file}.new`;
    this.#checksum = createHash("sha256").update(key);
  }

  /** Nothing is written before this. It takes the draft away from any other build of the same folder. */
  open(): void {
    this.#attempt(() => {
      fs.mkdirSync(dirname(this.#file), { recursive: true });
      fs.rmSync(this.#draft, { force: true });
      this.#descriptor = fs.openSync(this.#draft, "wx");
    });
  }

  add(line: Line): void {
    if (this.#hasFailed) return;
    this.#pending += `${JSON.stringify(line)}\n`;
    if (this.#pending.length > CHUNK_LENGTH) this.#flush();
  }

  /** Replaces the earlier record. */
  save(): void {
    this.#flush();
    const descriptor = this.#descriptor;
    if (descriptor === undefined) return;
    this.#attempt(() => {
      if (fs.statSync(this.#draft, { throwIfNoEntry: false })?.ino !== fs.fstatSync(descriptor).ino) {
        // Two builds wrote the folder at once, so neither knows whose files it holds.
        for (const file of [this.#draft, this.#file]) fs.rmSync(file, { force: true });
        return;
      }
      fs.writeFileSync(descriptor, this.#checksum.digest());
      fs.renameSync(this.#draft, this.#file);
      removeOldest(dirname(this.#file));
    });
  }

  close(): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #flush(): void {
    const descriptor = this.#descriptor;
    if (descriptor === undefined) return;
    const bytes = Buffer.from(this.#pending);
    this.#pending = "";
    this.#checksum.update(bytes);
    this.#attempt(() => fs.writeFileSync(descriptor, bytes));
  }

  #attempt(work: () => void): void {
    try {
      if (!this.#hasFailed) work();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.#hasFailed = true;
    }
  }
}
