import { createHash, hash } from "node:crypto";
import { createReadStream } from "node:fs";

/** Raise this with any change to what the cache holds: pixels, encoder settings, tags, limits or record shapes. */
const CACHE_VERSION = 2;

/** 128 bits: enough that no two files collide, and half the index of a whole SHA-256. */
const DIGITS = 32;

export function digestOf(data: string | Uint8Array): string {
  return hash("sha256", data, "buffer").toString("hex", 0, DIGITS / 2);
}

/** For digests of which there are millions, and that are only compared. 96 bits. */
export function shortDigestOf(text: string): string {
  return hash("sha256", text, "buffer").toString("base64url", 0, 12);
}

/** The whole hash, in hexadecimal. */
export async function hashOfFile(path: string, algorithm: string): Promise<string> {
  const sum = createHash(algorithm);
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) sum.update(chunk as Buffer);
  return sum.digest("hex");
}

export function digestFromSha256(hexadecimal: string): string {
  // A copy, since a slice of a string would keep the whole in memory.
  return Buffer.from(hexadecimal, "hex").toString("hex", 0, DIGITS / 2);
}

export async function digestOfFile(path: string): Promise<string> {
  return digestFromSha256(await hashOfFile(path, "sha256"));
}

/** Names whatever is made from `inputs`. Another version of the cache never arrives at the same key. */
export function keyOf(...inputs: unknown[]): string {
  return digestOf(JSON.stringify([CACHE_VERSION, ...inputs]));
}

/** A relative path for a key, spread over 256 folders. */
export function pathOfKey(key: string): string {
  return `${key.slice(0, 2)}/${key.slice(0, 16)}`;
}
