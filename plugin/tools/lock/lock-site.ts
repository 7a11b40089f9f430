import { createHash, randomBytes } from "node:crypto";
import { createReadStream, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { Decrypter, Encrypter, generateX25519Identity, identityToRecipient } from "age-encryption";
import { forEachWithProgress } from "../../catalogue/each.ts";
import { refuse, type Problems } from "../../diagnostics/problems.ts";
import type { Progress } from "../../diagnostics/progress.ts";
import { causeOf, isSystemError } from "../../diagnostics/system-error.ts";
import { inOurPackage } from "../../package-folder.ts";
import { formatKey, lockedNames, normalisePassword, openKeyFile, PART_BYTES } from "./format.ts";
import type { LockedNames, PartList, SiteKey } from "./format.ts";
import { LockedFolder, UNLOCK_PAGES } from "./locked-folder.ts";
import { KEY_FILE, LOCK_FOLDER, PAGE_SCRIPT, WORKER_SCRIPT } from "./paths.ts";
import { readPlainSite, type PlainFile } from "./plain-site.ts";

/** Made by scripts/build-lock.js. */
/** The files that are not encrypted, each with its bundle. They are the same for every site. */
const PUBLIC_FILES = new Map([
  ...UNLOCK_PAGES.map((page) => [page, "unlock.html"] as const),
  [WORKER_SCRIPT, "worker.js"],
  [PAGE_SCRIPT, "page.js"],
  [`${LOCK_FOLDER}/licences.txt`, "licences.txt"],
]);

export interface LockJob {
  site: string;
  output: string;
  /** Called once both folders are known to be usable. */
  password: () => Promise<string>;
  problems: Problems;
  progress: Progress;
}

export interface LockResult {
  key: "new" | "kept" | "replaced";
  files: number;
  bytes: number;
  encrypted: number;
  removed: number;
}

/** What becomes one age file. */
interface Piece {
  name: string;
  read(): Promise<Buffer>;
}

async function* piecesOf({ path, file, bytes }: PlainFile, names: LockedNames): AsyncGenerator<Piece, void, void> {
  if (bytes <= PART_BYTES) return yield { name: await names.whole(path), read: () => readFile(file) };
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  const list: PartList = { bytes, sha256: hash.digest("hex") };
  yield { name: await names.partList(path), read: () => Promise.resolve(Buffer.from(JSON.stringify(list))) };
  for (let start = 0; start < bytes; start += PART_BYTES) {
    const name = await names.part(path, list, start / PART_BYTES);
    yield { name, read: () => buffer(createReadStream(file, { start, end: start + PART_BYTES - 1 })) };
  }
}

async function newKey(password: string): Promise<{ key: SiteKey; keyFile: Uint8Array }> {
  const key = { identity: await generateX25519Identity(), nameKey: randomBytes(32).toString("hex") };
  const encrypter = new Encrypter();
  encrypter.setPassphrase(normalisePassword(password));
  return { key, keyFile: await encrypter.encrypt(formatKey(key)) };
}

async function lock({ site, output, password: askPassword, problems, progress }: LockJob): Promise<LockResult> {
  const files = readPlainSite(site, problems);
  const folder = new LockedFolder(output, site, problems);
  const password = await askPassword();
  const oldKeyFile = folder.read(KEY_FILE);
  const oldKey = oldKeyFile && (await openKeyFile(oldKeyFile, password));
  const { key, keyFile } = oldKey ? { key: oldKey, keyFile: oldKeyFile } : await newKey(password);

  const names = await lockedNames(key);
  const pieces: Piece[] = [];
  await forEachWithProgress(files, "Reading the site", progress, async (file) => {
    for await (const piece of piecesOf(file, names)) pieces.push(piece);
  });
  // Uploads keep modification times. In the site's own order, those would show which files belong together.
  pieces.sort((a, b) => (a.name < b.name ? -1 : 1));

  const unencrypted = new Map<string, Uint8Array>([[KEY_FILE, keyFile]]);
  for (const [path, bundle] of PUBLIC_FILES) unencrypted.set(path, readFileSync(inOurPackage(`dist/lock/${bundle}`)));
  const paths = new Set([...unencrypted.keys(), ...pieces.map(({ name }) => name)]);
  // Removal comes first, so that an interrupted run leaves nothing that was withdrawn or that an old password opens.
  const removed = folder.keepOnly(paths);

  let bytes = 0;
  for (const [path, content] of unencrypted) {
    if (!folder.read(path)?.equals(content)) folder.write(path, content);
    bytes += content.length;
  }

  const [encrypter, decrypter] = [new Encrypter(), new Decrypter()];
  encrypter.addRecipient(await identityToRecipient(key.identity));
  decrypter.addIdentity(key.identity);
  let encrypted = 0;
  await forEachWithProgress(pieces, "Encrypting", progress, async (piece) => {
    const content = await piece.read();
    // age gives other bytes each time, so a file is kept if it decrypts to the same content. This needs no list of
    // files or hashes, and it repairs a file that is damaged or half written.
    let locked: Uint8Array | undefined = folder.read(piece.name);
    const oldContent = locked && (await decrypter.decrypt(locked).catch(() => undefined));
    if (!locked || !oldContent || !content.equals(oldContent)) {
      locked = await encrypter.encrypt(content);
      folder.write(piece.name, locked);
      encrypted++;
    }
    bytes += locked.length;
  });
  return { key: oldKey ? "kept" : oldKeyFile ? "replaced" : "new", files: paths.size, bytes, encrypted, removed };
}

/** Writes an encrypted copy of a built site, or brings an earlier copy up to date. */
export async function lockSite(job: LockJob): Promise<LockResult> {
  try {
    return await lock(job);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const message = `the site cannot be locked: ${causeOf(error)}`;
    return refuse("unwritable", { file: error.path ?? job.output }, message, "Fix that, and run the command again.");
  }
}
