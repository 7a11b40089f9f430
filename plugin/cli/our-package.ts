import { readFileSync } from "node:fs";
import { inOurPackage } from "../package-folder.ts";

/** This package's own package.json. */
export const OUR_PACKAGE = JSON.parse(readFileSync(inOurPackage("package.json"), "utf8")) as {
  name: string;
  version: string;
  peerDependencies: { "@11ty/eleventy": string };
};
