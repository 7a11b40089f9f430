import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { listFolder } from "../../files/list-folder.ts";
import { inOurPackage } from "../../package-folder.ts";

export const LAYOUTS_FOLDER = inOurPackage("layouts/");

function layoutsBelow(folder: string): string[] {
  return listFolder(join(LAYOUTS_FOLDER, folder)).flatMap((entry) => {
    const name = folder + entry.name;
    return entry.kind === "folder" ? layoutsBelow(`${name}/`) : name.endsWith(".njk") ? name : [];
  });
}

/** Whether any of our layouts or partials is replaced. Only such a one can bring in other templates of the user's. */
export function hasUserLayouts(includes: string): boolean {
  return layoutsBelow("").some((name) => existsSync(resolve(includes, "photoml", name)));
}
