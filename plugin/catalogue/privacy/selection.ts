import { nearest } from "../../diagnostics/nearest.ts";
import type { Problems } from "../../diagnostics/problems.ts";
import { partsOfKeyword, scoreOf, termKey, writtenKeywords } from "../../photoml/facts.ts";
import type { IsPrivateKeyword } from "../../photoml/private-keywords.ts";
import type { CollectionRecord, FrameRecord } from "../../photoml/records.ts";
import { wholeRecord } from "../archive/records.ts";
import type { FrameDraft, GroupDraft, PrivateReason } from "../join/drafts.ts";
import type { Settings } from "../options.ts";
import { withoutAccents } from "../slugs.ts";

/** What people put around a keyword: `#private`, `_private`, `"private"`, or a full stop at the end of the list. */
const DECORATION = /^[\s#"'“”‘’([{_.!*@~+-]+|[\s.。!"'“”‘’)\]}_*~-]{1,9}$/g;

function looseKey(keyword: string): string {
  return withoutAccents(termKey(keyword))
    .replace(/\p{Cf}/gu, "")
    .replace(DECORATION, (marks: string, _, whole: string) => (marks === whole ? marks : ""))
    .replace(/[\s_-]+/g, " ");
}

/** It errs on the side of hiding, which can be undone. Any level of `Status|Private` counts. */
export function privateKeywordTest({ publish }: { publish: { excludeKeywords: string[] } }): IsPrivateKeyword {
  const excluded = new Set(publish.excludeKeywords.map(looseKey).filter(Boolean));
  const known = new Map<string, boolean>();
  return (keyword) => {
    const isPrivate =
      known.get(keyword) ??
      [keyword, ...keyword.split("|"), ...partsOfKeyword(keyword)].some((level) => excluded.has(looseKey(level)));
    known.set(keyword, isPrivate);
    return isPrivate;
  };
}

export function isPublishedCollection({ id }: CollectionRecord, { publish }: Settings): boolean {
  return !publish.collections || (id !== undefined && publish.collections.includes(id));
}

export function privateKeywordIn(record: FrameRecord, isPrivate: IsPrivateKeyword): string | undefined {
  return writtenKeywords(record.scene?.keywords).find(isPrivate);
}

export function privateKeywordOf({ record, prepared }: FrameDraft, isPrivate: IsPrivateKeyword): string | undefined {
  return prepared ? prepared.privateKeyword : privateKeywordIn(wholeRecord(record), isPrivate);
}

export type FrameReason = PrivateReason | "collection" | "score";

/** Makes the function that says why a frame is not published. For one that is, it gives nothing. */
export function reasonsToHoldBack(settings: Settings): (frame: FrameDraft) => FrameReason | undefined {
  const { publish, scoreWeights } = settings;
  const isPrivate = privateKeywordTest(settings);
  return (frame) => {
    if (frame.heldBack) return frame.heldBack;
    if (privateKeywordOf(frame, isPrivate)) return "keyword";
    if (publish.collections && !frame.collections.some((each) => isPublishedCollection(each, settings)))
      return "collection";
    if (publish.minScore === undefined) return undefined;
    const { prepared, record } = frame;
    const score = prepared ? prepared.summary.score : scoreOf(wholeRecord(record).evaluation, scoreWeights);
    return (score ?? -Infinity) < publish.minScore ? "score" : undefined;
  };
}

export function warnOfUnknownCollections(groups: GroupDraft[], { publish }: Settings, problems: Problems): void {
  if (!publish.collections) return;
  const known = new Set(
    groups.flatMap(({ frames }) => frames.flatMap(({ collections }) => collections.flatMap(({ id }) => id ?? []))),
  );
  for (const id of publish.collections.filter((id) => !known.has(id))) {
    const meant = nearest(id, known);
    const message = `"publish.collections" names "${id}", but no frame is in that collection`;
    problems.warning("unknown-collection", undefined, message, meant ? `Did you mean "${meant}"?` : "Check its id.");
  }
}
