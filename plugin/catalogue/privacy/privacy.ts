import { joinKeywords, partsOfKeyword, peopleIn, splitKeywords, termKey } from "../../photoml/facts.ts";
import type { FrameReference, Location, Scene } from "../../photoml/records.ts";
import { FrameFinder, type FrameDraft, type GroupDraft, type VersionDraft } from "../join/drafts.ts";
import { withRollFacts } from "../join/rolls.ts";
import type { Settings } from "../options.ts";
import { fieldRemover } from "./private-fields.ts";
import { publicLocation } from "./private-places.ts";
import { isPublishedCollection, reasonsToHoldBack } from "./selection.ts";

type IsHidden = (reference: FrameReference) => boolean;

function withoutHiddenSources(version: VersionDraft, isHidden: IsHidden): VersionDraft {
  const { history } = version.record;
  if (!history?.origin?.items?.some(isHidden)) return version;
  const origin = { ...history.origin, items: history.origin.items.filter((source) => !isHidden(source)) };
  return { ...version, record: { ...version.record, history: { ...history, origin } } };
}

function withoutHiddenEstimate(location: Location, isHidden: IsHidden): Location {
  const source = location.coordinates?.estimation?.sourceFrame;
  return source && isHidden(source)
    ? { ...location, coordinates: { ...location.coordinates, estimation: undefined } }
    : location;
}

/** As keywords would hold them: "Smith, Ana" is two. */
function namesIn({ record, filePeople = [] }: FrameDraft): string[] {
  return [...peopleIn(record.scene?.content?.items), ...filePeople].flatMap(partsOfKeyword);
}

/** Photo managers also write each person's name as a keyword. */
function withoutNames(scene: Scene, names: Set<string>): Scene {
  if (names.size === 0 || !scene.keywords) return scene;
  const text = joinKeywords(
    splitKeywords(scene.keywords).filter(
      (keyword) => !partsOfKeyword(keyword).some((part) => names.has(termKey(part))),
    ),
  );
  return { ...scene, keywords: text ? { ...scene.keywords, text } : undefined };
}

/** The one step that removes all that is private. Whatever is made from its result may be published. */
export function applyPrivacy(groups: GroupDraft[], settings: Settings): GroupDraft[] {
  const { privacy } = settings;
  const all = groups.flatMap(({ frames }) => frames);
  const reasonOf = reasonsToHoldBack(settings);
  const published = new Set(all.filter((frame) => !reasonOf(frame)));
  const names = new Set(privacy.people ? [] : all.flatMap(namesIn).map(termKey));
  const finder = new FrameFinder(groups);
  const withoutPrivateFields = fieldRemover(privacy);

  const publicFrame = (frame: FrameDraft, group: GroupDraft, loading: number): FrameDraft => {
    const isHidden: IsHidden = ({ groupId = group.id, frameId }) => {
      const target = finder.frame(groupId, frameId ?? frame.id);
      if (target) return !published.has(target);
      // It names no frame that exists, but it must not name a hidden group either.
      return finder.group(groupId)?.frames.every((other) => !published.has(other)) ?? false;
    };
    let { scene } = frame.record;
    if (scene?.location)
      scene = { ...scene, location: publicLocation(withoutHiddenEstimate(scene.location, isHidden), privacy) };
    return {
      id: frame.id,
      otherStems: frame.otherStems,
      record: withoutPrivateFields({ ...frame.record, scene: scene && withoutNames(scene, names) }),
      loading,
      roll: withoutPrivateFields(frame.roll),
      collections: frame.collections
        .filter((collection) => isPublishedCollection(collection, settings))
        // Either end of a range may be a hidden frame.
        .map(({ fstfid, lstfid, ...collection }) => collection),
      versions: frame.versions
        .map((version) => withoutHiddenSources(version, isHidden))
        .map((version) => ({ ...version, record: withoutPrivateFields(version.record) })),
    };
  };

  return groups.flatMap((group) => {
    const frames = group.frames.filter((frame) => published.has(frame));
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
