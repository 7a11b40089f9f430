import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { isInside, realPathOf } from "../../catalogue/archive/bounds.ts";
import { refuse, type Problems } from "../../diagnostics/problems.ts";
import { listFolder } from "../../files/list-folder.ts";
import { LOCK_FOLDER, WORKER_SCRIPT } from "./paths.ts";

/** Hosts show 404.html for a missing address, so a link to any page asks for the password. */
export const UNLOCK_PAGES = ["index.html", "404.html"];
/** Files that a host or a crawler must read unencrypted. */
const HOST_FILES = ["CNAME", "_headers", "_redirects", ".htaccess", ".nojekyll", ".well-known", "robots.txt"];
/** What version control, upload tools and file managers leave in a folder. */
const TOOL_FILES = /^(\.git.*|\.netlify|\.wrangler|\.DS_Store|Thumbs\.db|desktop\.ini)$/;

/** The output folder. Only the lock's own files in it are ever written or removed. */
export class LockedFolder {
  readonly #folder: string;

  /** Refuses a folder with anything else in it, since that would be uploaded unencrypted. */
  constructor(folder: string, site: string, problems: Problems) {
    this.#folder = folder;
    const hint = "Choose an empty folder beside the site with -o.";
    const [output, input] = [realPathOf(folder), realPathOf(site)];
    if (isInside(output, input) || isInside(input, output))
      refuse("bad-output", { file: folder }, `this folder and the site, ${site}, overlap`, hint);

    const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    const foreign = names.find((name) => !this.#isOurs(name) && !HOST_FILES.includes(name) && !TOOL_FILES.test(name));
    if (foreign) {
      const message = "this is not part of a locked site, and would be published without a password";
      refuse("foreign-output", { file: join(folder, foreign) }, message, hint);
    }
    for (const name of HOST_FILES.filter((name) => fs.existsSync(join(site, name)) && !names.includes(name))) {
      const hint = `If it is needed and holds nothing private, copy it into ${folder}.`;
      problems.warning("host-file", { file: join(site, name) }, "the host cannot read this once it is locked", hint);
    }
  }

  read(path: string): Buffer | undefined {
    const file = join(this.#folder, path);
    return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  }

  write(path: string, content: Uint8Array): void {
    const file = join(this.#folder, path);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }

  /** Removes every other file of the lock's folder, and returns how many there were. */
  keepOnly(paths: ReadonlySet<string>, folder = LOCK_FOLDER): number {
    const absolute = join(this.#folder, folder);
    if (!fs.existsSync(absolute)) return 0;
    let removed = 0;
    for (const entry of listFolder(absolute)) {
      const path = `${folder}/${entry.name}`;
      if (entry.kind === "folder") removed += this.keepOnly(paths, path);
      else if (!paths.has(path)) {
        fs.rmSync(join(absolute, entry.name));
        removed++;
      }
    }
    if (fs.readdirSync(absolute).length === 0) fs.rmdirSync(absolute);
    return removed;
  }

  #isOurs(name: string): boolean {
    if (UNLOCK_PAGES.includes(name)) return this.read(name)?.includes(WORKER_SCRIPT) ?? false;
    // A link could lead `keepOnly` to someone's own files.
    return [LOCK_FOLDER, WORKER_SCRIPT].includes(name) && !fs.lstatSync(join(this.#folder, name)).isSymbolicLink();
  }
}
