// Settings in an `index.md` that are no mark, and that their writer most likely meant as one.
import { nearest } from "../../diagnostics/nearest.ts";
import type { IsPrivateKeyword } from "../../photoml/private-keywords.ts";
import type { Setting } from "./front-matter.ts";

export const PRIVATE_KEYS = ["private", "draft"];
export const YES = /^(true|yes|y|on|1)$/i;

const OTHER_PRIVATE_KEYS = /^(is[-_]?)?(private|draft|hidden|hide|secret)$/;
const KEYWORD_KEYS = /^(keywords?|tags?|category|categories|labels?|status|visibility|privacy|access)$/;

function isNearPrivateKey(key: string): boolean {
  // A slip seldom hits the first letter, and `craft` and `raw` are words.
  return OTHER_PRIVATE_KEYS.test(key) || nearest(key, PRIVATE_KEYS)?.[0] === key[0];
}

/** The first such setting, with what is wrong with it as a clause. */
export function findNearMark(
  settings: Setting[],
  isPrivate: IsPrivateKeyword,
): { key: string; cause: string } | undefined {
  for (const { key, value } of settings) {
    const texts = [value].flat().filter((item) => typeof item === "string");
    if (key && isNearPrivateKey(key) && texts.some((text) => YES.test(text))) {
      return { key, cause: `"${key}" is not a setting, and may mean "private"` };
    }
    const words = KEYWORD_KEYS.test(key) ? texts.flatMap((text) => text.split(/[,;[\]"]/)) : [];
    const keyword = words.map((word) => word.trim()).find(isPrivate);
    if (keyword) return { key, cause: `"${key}" has the excluded keyword "${keyword}"` };
  }
  return undefined;
}
