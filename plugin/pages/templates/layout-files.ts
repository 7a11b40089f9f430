import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { listFolder } from "../../files/list-folder.ts";
import type { Reads } from "../../files/reads.ts";
import { inOurPackage } from "../../package-folder.ts";

export const LAYOUTS_FOLDER = inOurPackage("layouts/");

export interface TemplateFile {
  path: string;
  src: string;
}

/** The layouts of the catalogue's own pages. The others go into the user's pages, or are the preview's. */
export function layoutNames(): string[] {
  const names = readdirSync(LAYOUTS_FOLDER).flatMap((name) => /^(.+)\.njk$/.exec(name)?.[1] ?? []);
  return names.filter((name) => !/^(base|page|problems|embedded-.*)$/.test(name));
}

export function isOurs({ path }: TemplateFile): boolean {
  return path.startsWith(LAYOUTS_FOLDER);
}

/** `photoml/NAME.njk` in the user's includes folder replaces ours, which stays at `photoml/default/NAME.njk`. */
export function pathsFor(name: string, includes: string | undefined): string[] {
  const [, isDefault, ours] = /^photoml\/(default\/)?(.+)$/.exec(name) ?? [];
  const userPaths = includes && !isDefault ? [resolve(includes, name), ...(ours ? [] : [resolve(name)])] : [];
  return ours ? [...userPaths, join(LAYOUTS_FOLDER, ours)] : userPaths;
}

export function findTemplate(name: string, includes: string | undefined): TemplateFile | undefined {
  const path = pathsFor(name, includes).find((path) => existsSync(path));
  if (!path) return undefined;
  return {
    path,
    src: readFileSync(path, "utf8")
      .replace(/^\uFEFF/, "")
      .replaceAll("\r\n", "\n"),
  };
}

/** Notes the user's layouts, labels and styles before they are read. */
export function noteOverrides(includes: string, reads: Reads): void {
  noteFolderTree(join(includes, "photoml"), reads);
}

/** Links in it may lead anywhere. */
export function noteFolderTree(path: string, reads: Reads): void {
  const top = resolve(path);
  reads.note("target", top);
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
  const folders = new Set(isFolder(top) ? [realpathSync.native(top)] : []);
  for (const folder of folders) {
    reads.note("folder", folder);
    const paths = listFolder(folder).flatMap(({ name, kind }) => (kind === "file" ? [] : join(folder, name)));
    for (const path of paths.filter(isFolder)) folders.add(realpathSync.native(path));
  }
}
