import { randomBytes } from "node:crypto";
import { closeSync, mkdirSync, openSync, readdirSync, readSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { isSystemError } from "../../diagnostics/system-error.ts";

interface Log {
  path: string;
  descriptor: number;
  length: number;
}

/** Where a record's line lies. Values stay on disk, so memory does not grow with their size. */
interface LinePosition {
  log: Log;
  start: number;
  length: number;
  used: boolean;
}

export const LOG_NAME = /^\d+(-[\da-f]{16})?\.log$/;

// A line is: checksum, key, JSON value.
const KEY_START = 8;
const VALUE_START = KEY_START + 32;
const NEWLINE = 10;
const CHUNK = 1 << 20;

/**
 * Records by key, kept in a folder of logs. Each run appends to a log of its own, under a name that no other
 * has, and reads all the rest. So builds need no lock, a killed one keeps its work, and two caches join by copying.
 */
export class CacheIndex {
  readonly #folder: string;
  readonly #positions = new Map<string, LinePosition>();
  readonly #logs: Log[] = [];
  #own: Log | undefined;
  #needsCompacting = false;

  constructor(folder: string) {
    this.#folder = folder;
    mkdirSync(folder, { recursive: true });
    // Names start with the time, so a later record replaces an earlier one.
    for (const name of readdirSync(folder).sort()) if (name.endsWith(".log")) this.#load(join(folder, name));
  }

  get<Value>(key: string): Value | undefined {
    const position = this.#positions.get(key);
    const line = position && readLine(position);
    if (!line || !isIntact(line)) return undefined;
    position.used = true;
    return JSON.parse(line.toString("utf8", VALUE_START)) as Value;
  }

  set(key: string, value: unknown): void {
    const body = `${key}${JSON.stringify(value)}\n`;
    const line = Buffer.from(checksum(body) + body);
    const log = (this.#own ??= this.#create());
    const start = log.length;
    append(log, line);
    this.#positions.set(key, { log, start, length: line.length, used: true });
    this.#needsCompacting = true;
  }

  /** Drops the records that this run neither read nor wrote, and gives the keys of the rest. */
  keepUsed(): Iterable<string> {
    for (const [key, { used }] of this.#positions) {
      if (used) continue;
      this.#positions.delete(key);
      this.#needsCompacting = true;
    }
    return this.#positions.keys();
  }

  close(): void {
    try {
      if (this.#needsCompacting || this.#logs.length > 1) this.#compact();
    } finally {
      for (const { descriptor } of this.#logs.splice(0)) closeSync(descriptor);
      this.#positions.clear();
      this.#own = undefined;
      this.#needsCompacting = false;
    }
  }

  #load(path: string): void {
    let log: Log;
    try {
      log = { path, descriptor: openSync(path, "r"), length: 0 };
    } catch (error) {
      // Another build has just compacted it.
      if (isSystemError(error) && error.code === "ENOENT") return;
      throw error;
    }
    this.#logs.push(log);

    let buffer = Buffer.allocUnsafe(CHUNK);
    for (;;) {
      const chunk = buffer.subarray(0, readSync(log.descriptor, buffer, 0, buffer.length, log.length));
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start) + 1) > 0; start = end) {
        const line = chunk.subarray(start, end);
        const position = { log, start: log.length + start, length: line.length, used: false };
        if (isIntact(line)) this.#positions.set(line.toString("latin1", KEY_START, VALUE_START), position);
        else this.#needsCompacting = true;
      }
      log.length += start;
      if (chunk.length < buffer.length) return;
      if (start === 0) buffer = Buffer.allocUnsafe(buffer.length * 2);
    }
  }

  #create(): Log {
    mkdirSync(this.#folder, { recursive: true });
    const path = join(this.#folder, `${Date.now()}-${randomBytes(8).toString("hex")}.log`);
    const log = { path, descriptor: openSync(path, "wx+"), length: 0 };
    this.#logs.push(log);
    return log;
  }

  /** Replaces the logs that we read or wrote by one. They go only once it is whole. */
  #compact(): void {
    const old = [...this.#logs];
    try {
      const log = this.#create();
      let lines: Buffer[] = [];
      for (const position of this.#positions.values()) {
        if (lines.push(readLine(position)) < 1000) continue;
        append(log, Buffer.concat(lines));
        lines = [];
      }
      append(log, Buffer.concat(lines));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      // The old logs hold every record, so a full disk loses nothing.
      for (const { path } of this.#logs.slice(old.length)) rmSync(path, { force: true });
      return;
    }
    for (const { path } of old) rmSync(path, { force: true });
  }
}

function checksum(body: string | Buffer): string {
  return crc32(body).toString(16).padStart(KEY_START, "0");
}

function isIntact(line: Buffer): boolean {
  return line.length > VALUE_START && line.toString("latin1", 0, KEY_START) === checksum(line.subarray(KEY_START));
}

function readLine({ log, start, length }: LinePosition): Buffer {
  const line = Buffer.allocUnsafe(length);
  return line.subarray(0, readSync(log.descriptor, line, 0, length, start));
}

/** After a failed write the length is unchanged, so the next line replaces the fragment. */
function append(log: Log, data: Buffer): void {
  for (let done = 0; done < data.length;) {
    done += writeSync(log.descriptor, data, done, data.length - done, log.length + done);
  }
  log.length += data.length;
}
