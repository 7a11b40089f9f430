// A value in a file of the cache. The file starts with a checksum of a key and the value, to detect change and damage.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { deserialize, serialize } from "node:v8";

const CHECKSUM_BYTES = 32;

function checksum(key: string, body: Uint8Array): Buffer {
  return createHash("sha256").update(process.versions.v8).update(key).update(body).digest();
}

/** Nothing unless it was stored with this key, and is whole. */
export function readStored<Value>(file: string, key: string): Value | undefined {
  let stored: Buffer;
  try {
    stored = readFileSync(file);
  } catch {
    return undefined;
  }
  const body = stored.subarray(CHECKSUM_BYTES);
  return checksum(key, body).equals(stored.subarray(0, CHECKSUM_BYTES)) ? (deserialize(body) as Value) : undefined;
}

/** Writes by renaming, so that no reader ever sees half a file. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  const temporary = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(temporary, content);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

export function store(file: string, key: string, value: unknown): void {
  const body = serialize(value);
  replaceFile(file, Buffer.concat([checksum(key, body), body]));
}
