// What happens to archives, and a way to see which pictures a site has.
import { existsSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import sharp from "sharp";
import { photomlAsUser } from "../../support/commands.ts";
import { filesIn, temporaryFolder } from "../../support/folders.ts";
import type { Files } from "../archives.ts";

/** As Python's plistlib writes `{"NSURLFileSizeKey": size}`, for a size that it gives four bytes. */
export function placeholder(size: number) {
  const integer = Buffer.alloc(4);
  integer.writeUInt32BE(size);
  const trailer = Buffer.from("0000000000000101" + "0000000000000003" + "0000000000000000" + "0000000000000023", "hex");
  const objects = [Buffer.from("d101025f1010", "hex"), Buffer.from("NSURLFileSizeKey"), Buffer.from([0x12]), integer];
  return Buffer.concat([Buffer.from("bplist00"), ...objects, Buffer.from("080b1e", "hex"), trailer]);
}

export function evictToICloud(path: string) {
  writeFileSync(join(dirname(path), `.${basename(path)}.icloud`), placeholder(statSync(path).size));
  rmSync(path);
}

export function linkToMissingDrive(path: string) {
  rmSync(path, { recursive: true, force: true });
  symlinkSync(join("/not-mounted", basename(path)), path);
}

/** A working folder whose `archive/` has these files. Its pictures are published at their own size. */
export function project(files: Files, options: object = {}) {
  const inArchive = Object.entries(files).map(([path, content]) => [`archive/${path}`, content]);
  const setOptions = (options: object) =>
    writeFileSync(join(cwd, "options.json"), JSON.stringify({ images: { sizes: [100] }, ...options }));
  const cwd = temporaryFolder(Object.fromEntries(inArchive));
  setOptions(options);
  const run = (command: string, ...more: string[]) =>
    photomlAsUser([command, "archive", ...more, "--config", "options.json", "--cache", "cache"], cwd);
  const siteFiles = () => (existsSync(join(cwd, "_site")) ? filesIn(join(cwd, "_site")) : []);
  return {
    cwd,
    run,
    setOptions,
    siteFiles,
    at: (...path: string[]) => join(cwd, "archive", ...path),
    /** Of the pictures in the site, sorted. */
    async widths() {
      const pictures = siteFiles().filter((name) => name.endsWith(".webp"));
      const headers = await Promise.all(
        pictures.map((name) => sharp(readFileSync(join(cwd, "_site", name))).metadata()),
      );
      return headers.map(({ width }) => width).sort((a, b) => a - b);
    },
  };
}
