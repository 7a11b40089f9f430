import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { isLockFile } from "../../build/output/folder-lock.ts";
import { isInside, realFileAt, realPathOf } from "../../catalogue/archive/bounds.ts";
import { OUTPUT_LIST } from "../../catalogue/archive/walk.ts";
import { refuse, type Problems } from "../../diagnostics/problems.ts";
import { listFolder } from "../../files/list-folder.ts";
import { KEY_FILE } from "./paths.ts";

const NOT_PUBLISHED = new Set([OUTPUT_LIST, ".git", ".DS_Store"]);
const BUILD_FIRST = "Build the site first, and name the folder that the build wrote, such as _site.";
/** An `<img>` on another host whose file is named as media/renditions.ts names them. */
const REMOTE_PICTURE = /\ssrc=["']?(https?:\/\/[^\s"'>]*\/([0-9a-f]{2}\/[0-9a-f]{16}-\d+\.\w+))/g;

export interface PlainFile {
  /** Below the site's folder, with forward slashes. */
  path: string;
  /** Where to read it. */
  file: string;
  bytes: number;
}

function* filesBelow(site: string, folder: string, problems: Problems): Generator<PlainFile> {
  for (const entry of listFolder(join(site, folder))) {
    if (NOT_PUBLISHED.has(entry.name) || isLockFile(entry.name)) continue;
    const path = folder + entry.name;
    const file = join(site, path);
    const isLinkWithinSite = (): boolean => !!realFileAt(file) && isInside(realPathOf(file), realPathOf(site));
    if (entry.kind === "folder") yield* filesBelow(site, `${path}/`, problems);
    else if (entry.kind === "file" || isLinkWithinSite()) yield { path, file, bytes: statSync(file).size };
    else {
      const message = "skipped: not a file, or a link to a file within the site";
      problems.warning("not-locked", { file }, message, "To publish what it leads to, copy that into the site.");
    }
  }
}

/** A built site does not record its options, so `images.baseUrl` is recognised by what it does to the pages. */
function refuseRemotePictures(pages: PlainFile[], files: PlainFile[]): void {
  const local = new Set(files.map(({ path }) => path.split("/").slice(-2).join("/")));
  for (const { file } of pages) {
    for (const [, url, name] of readFileSync(file, "utf8").matchAll(REMOTE_PICTURE)) {
      if (name === undefined || local.has(name)) continue;
      const message = `this page shows ${url}, which is outside the site, where no password would protect it`;
      refuse("remote-pictures", { file }, message, 'Build the site without "images.baseUrl", and lock that.');
    }
  }
}

/** Lists the files of a built site. Refuses a folder that is not one, or that a password would not protect. */
export function readPlainSite(site: string, problems: Problems): PlainFile[] {
  if (!statSync(site, { throwIfNoEntry: false })?.isDirectory())
    refuse("no-site", { file: site }, "there is no such folder", BUILD_FIRST);
  if (existsSync(join(site, KEY_FILE))) refuse("no-site", { file: site }, "this site is already locked", BUILD_FIRST);
  const files = [...filesBelow(site, "", problems)];
  const pages = files.filter(({ path }) => /\.html?$/i.test(path));
  // Any page would not do: a Takeout export has one, and locking it would share the originals, private ones included.
  if (!pages.some(({ path }) => /(^|\/)index\.html?$/i.test(path)))
    refuse("no-site", { file: site }, "this is not a built site: it has no index.html", BUILD_FIRST);
  refuseRemotePictures(pages, files);
  return files;
}
