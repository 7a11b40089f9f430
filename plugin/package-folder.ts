import { fileURLToPath } from "node:url";

/** A path in our own package. This file, and the bundle that holds it, both lie one folder below the package's root. */
export function inOurPackage(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
