import { readFileSync } from "node:fs";
import { inOurPackage } from "../package-folder.ts";

/** The styles of a tool's pages, which scripts/build-assets.js has lowered to the browsers that we support. */
export function toolStyles(tool: "report" | "xnav"): string {
  return readFileSync(inOurPackage(`dist/styles/${tool}.css`), "utf8");
}
