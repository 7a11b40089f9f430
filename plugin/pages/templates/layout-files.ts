import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { inOurPackage } from "../../package-folder.ts";

export const LAYOUTS_FOLDER = inOurPackage("layouts/");

function layoutsBelow(folder: string): string[] {
  return readdirSync(join(LAYOUTS_FOLDER, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = folder + entry.name;
    return entry.isDirectory() ? layoutsBelow(`${name}/`) : name.endsWith(".njk") ? name : [];
  });
}

/** Whether any of our layouts or partials is replaced. Only such a one can bring in other templates of the user's. */
export function hasUserLayouts(includes: string): boolean {
  return layoutsBelow("").some((name) => existsSync(resolve(includes, "photoml", name)));
}
