import { basename, dirname, resolve } from "node:path";
import { nearest } from "../../diagnostics/nearest.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import type { Link } from "../../photoml/contents.ts";
import { isNetworkPath, localPartOf } from "../../photoml/href-paths.ts";
import { percentDecoded } from "../../xml/percent-escapes.ts";
import { realFileAt, realPathOf, type Bounds } from "./bounds.ts";
import { isPictureFile, type ArchiveFile, type FileSet } from "./files.ts";

/** A hint costs a pass over all files or frames, so when many files have moved only the first few get one. */
export const MAX_HINTS = 20;

export function isWebLink(href: string | undefined): boolean {
  return /^https?:\/\//i.test(href ?? "");
}

/** The paths that an href may mean, the literal one first. */
export function pathsMeantBy(href: string, from: ArchiveFile): string[] {
  const local = localPartOf(href);
  const spellings = [local, percentDecoded(local)].flatMap((path) => [path, path.replaceAll("\\", "/")]);
  return [...new Set(spellings)].map((path) => resolve(dirname(from.path), path));
}

type Found = ArchiveFile | "outside" | undefined;

/** Finds the files that hrefs name, within bounds. */
export class HrefResolver {
  readonly #files: FileSet;
  readonly #bounds: Bounds;
  readonly #problems: Problems;
  #hintsGiven = 0;
  /** What the hrefs of the latest folder's documents lead to. Their frames may share a picture. */
  readonly #found = new Map<string, Found>();
  #from: ArchiveFile | undefined;

  constructor(files: FileSet, bounds: Bounds, problems: Problems) {
    this.#files = files;
    this.#bounds = bounds;
    this.#problems = problems;
  }

  /** Says nothing when there is no such file. */
  find(href: string, from: ArchiveFile): Found {
    if (from !== this.#from && dirname(from.path) !== dirname(this.#from?.path ?? "")) this.#found.clear();
    this.#from = from;
    if (!this.#found.has(href)) this.#found.set(href, this.#search(href, from));
    return this.#found.get(href);
  }

  #search(href: string, from: ArchiveFile): Found {
    const paths = pathsMeantBy(href, from);
    for (const path of paths) {
      const listed = this.#files.at(path);
      if (listed) return listed;
    }
    if (isNetworkPath(href)) return "outside";
    // Not listed: it may be in images.roots, in a hidden folder, or have an extension that we don't know.
    for (const path of paths.flatMap((path) => [path, path.normalize("NFC"), path.normalize("NFD")])) {
      this.#bounds.reads?.note("target", path);
      const real = realPathOf(path);
      if (this.#bounds.allows(real)) this.#files.lookInto(dirname(real), from.archive);
      else if (realFileAt(real)) return "outside";
      const found = this.#files.at(real);
      if (found) return found;
    }
    return undefined;
  }

  /** Warns when there is no such file. A web link is no file, and is never fetched. */
  resolve(link: Link | undefined, from: ArchiveFile): ArchiveFile | undefined {
    if (!link || isWebLink(link.href)) return undefined;
    const found = this.find(link.href, from);
    if (found === "outside") {
      const hint = 'Move the picture into the archive, or add its folder to the "images.roots" option.';
      this.#problems.warning("outside-archive", link.at, `"${link.href}" is outside the archive; it is not read`, hint);
      return undefined;
    }
    if (!found) {
      this.#problems.warning(
        "missing-picture",
        link.at,
        `the picture "${link.href}" does not exist`,
        this.#hint(link, from),
      );
    }
    return found;
  }

  #hint(link: Link, from: ArchiveFile): string {
    const path = resolve(dirname(from.path), percentDecoded(localPartOf(link.href)).replaceAll("\\", "/"));
    const beside = this.#hintsGiven++ < MAX_HINTS ? this.#files.all.filter(isPictureFile) : [];
    const names = beside.filter((file) => dirname(file.path) === dirname(path)).map((file) => basename(file.path));
    const meant = nearest(basename(path), names);
    return meant ? `Did you mean "${meant}"?` : "An href is relative to the XML file that holds it.";
  }
}
