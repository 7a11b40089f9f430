// The store of what a build has worked out, for the next one. Each value is a file that starts with a checksum of its
// key and its bytes, so one that is damaged, or was made by other code or with other options, is not used.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { isSystemError } from "../diagnostics/system-error.ts";

const CHECKSUM_BYTES = 32;

function checksum(key: string, body: Uint8Array): Buffer {
  return createHash("sha256").update(process.versions.v8).update(key).update(body).digest();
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

/** A failure to use the store only makes a build slower. */
function unlessSystemError<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

/** Nothing unless it was stored with this key, and is whole. */
export function readStored<Value>(file: string, key: string): Value | undefined {
  const stored = unlessSystemError(() => readFileSync(file));
  const body = stored?.subarray(CHECKSUM_BYTES);
  const isWhole = stored && body && checksum(key, body).equals(stored.subarray(0, CHECKSUM_BYTES));
  return isWhole ? (deserialize(body) as Value) : undefined;
}

export function store(file: string, key: string, value: unknown): void {
  const body = serialize(value);
  unlessSystemError(() => replaceFile(file, Buffer.concat([checksum(key, body), body])));
}

/** Removes the values of a folder that are not named. */
export function keepOnly(folder: string, names: ReadonlySet<string>): void {
  unlessSystemError(() => {
    for (const name of readdirSync(folder)) if (!names.has(name)) rmSync(join(folder, name), { force: true });
  });
}

export function keepNewest(folder: string, count: number): void {
  unlessSystemError(() => {
    const dated = readdirSync(folder).map((name) => ({ name, time: statSync(join(folder, name)).mtimeMs }));
    keepOnly(
      folder,
      new Set(
        dated
          .toSorted((a, b) => b.time - a.time)
          .map(({ name }) => name)
          .slice(0, count),
      ),
    );
  });
}
