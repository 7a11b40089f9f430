import { partsOfKeyword, peopleIn, termKey } from "../../photoml/facts.ts";
import type { FrameReference } from "../../photoml/records.ts";
import { wholeRecord } from "../archive/records.ts";
import { summarise } from "../archive/summarise.ts";
import { FrameFinder, type FrameDraft, type GroupDraft, type VersionDraft } from "../join/drafts.ts";
import type { SummarisedFrame, SummarisedGroup } from "../join/drafts.ts";
import { withRollFacts } from "../join/rolls.ts";
import type { Settings } from "../options.ts";
import { fieldRemover } from "./private-fields.ts";
import { namesSomeone, recordCleaner } from "./public-record.ts";
import { isPublishedCollection, reasonsToHoldBack } from "./selection.ts";

type IsHidden = (reference: FrameReference) => boolean;

function withoutHiddenSources(version: VersionDraft, isHidden: IsHidden): VersionDraft["record"] {
  const { history } = version.record;
  if (!history?.origin?.items?.some(isHidden)) return version.record;
  const origin = { ...history.origin, items: history.origin.items.filter((source) => !isHidden(source)) };
  return { ...version.record, history: { ...history, origin } };
}

/** The keys of all people's names, as keywords would hold them: "Smith, Ana" is two. */
function namesIn(groups: GroupDraft[]): Set<string> {
  const people = new Set<string>();
  for (const { frames } of groups) {
    for (const { record, prepared, filePeople = [] } of frames) {
      const recorded = prepared ? (prepared.people ?? []) : peopleIn(wholeRecord(record).scene?.content?.items);
      for (const name of [...recorded, ...filePeople]) people.add(name);
    }
  }
  return new Set([...people].flatMap(partsOfKeyword).map(termKey));
}

/** The one step that removes all that is private. Whatever is made from its result may be published. */
export function applyPrivacy(groups: GroupDraft[], settings: Settings): SummarisedGroup[] {
  const { privacy } = settings;
  const reasonOf = reasonsToHoldBack(settings);
  const names = privacy.people ? new Set<string>() : namesIn(groups);
  const finder = new FrameFinder(groups);
  const withoutPrivateFields = fieldRemover(privacy);
  const clean = recordCleaner(privacy);

  const publicRecord = (frame: FrameDraft, isHidden: IsHidden): Pick<SummarisedFrame, "record" | "summary"> => {
    const { prepared } = frame;
    if (prepared) {
      const { estimatedFrom, keywords } = prepared.summary;
      const hasName = names.size > 0 && keywords.some((keyword) => namesSomeone(keyword, names));
      if (!hasName && !(estimatedFrom && isHidden(estimatedFrom))) return prepared;
    }
    const written = wholeRecord(frame.record);
    const source = written.scene?.location?.coordinates?.estimation?.sourceFrame;
    const record = clean(written, { names, hidesEstimate: source !== undefined && isHidden(source) });
    return { record, summary: summarise(record, settings) };
  };

  const publicFrame = (frame: FrameDraft, group: GroupDraft, loading: number): SummarisedFrame => {
    const isHidden: IsHidden = ({ groupId = group.id, frameId }) => {
      const target = finder.frame(groupId, frameId ?? frame.id);
      if (target) return reasonOf(target) !== undefined;
      // It names no frame that exists, but it must not name a hidden group either.
      return finder.group(groupId)?.frames.every(reasonOf) ?? false;
    };
    const { record, summary } = publicRecord(frame, isHidden);
    return {
      id: frame.id,
      otherStems: frame.otherStems,
      record,
      summary,
      loading,
      roll: withoutPrivateFields(frame.roll),
      collections: frame.collections
        .filter((collection) => isPublishedCollection(collection, settings))
        // Either end of a range may be a hidden frame.
        .map(({ fstfid, lstfid, ...collection }) => collection),
      versions: frame.versions.map((version) => ({
        ...version,
        record: withoutPrivateFields(withoutHiddenSources(version, isHidden)),
      })),
    };
  };

  return groups.flatMap((group) => {
    const frames = group.frames.filter((frame) => !reasonOf(frame));
    if (frames.length === 0) return [];
    const loadings = [...new Set(frames.map(({ loading }) => loading))];
    return withRollFacts({
      ...group,
      record: withoutPrivateFields(group.record),
      loadings: group.loadings.filter((_, index) => loadings.includes(index)),
      frames: frames.map((frame) => publicFrame(frame, group, loadings.indexOf(frame.loading))),
    });
  });
}
