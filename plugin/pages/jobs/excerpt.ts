// The part of the catalogue that one job gets, as plain data. The same functions give its digest and its content, so
// nothing can reach a page without being in the digest.
import type { HeldRecord } from "../../catalogue/archive/records.ts";
import { asFrame } from "../../catalogue/model/frame.ts";
import type { CardFrame, Catalogue, Frame, Group, TermLink, Version } from "../../catalogue/model/model.ts";
import { shortDigestOf } from "../../files/digest.ts";
import { groupOf } from "../views/cards.ts";

export type Depth = "cards" | "records";

type GroupHead = Omit<Group, "frames">;

export interface Excerpt {
  /** Each with the number of frames that it has in the catalogue. */
  groups: [head: GroupHead, frameCount: number][];
  frames: (CardFrame & { rest?: Rest; record?: HeldRecord; terms?: TermLink[] })[];
}

/** The keys that are no part of a frame's card, and the few that link to something else. */
type Rest = Record<string, unknown> & { versions: Version[] };

function cardOf(frame: Frame): CardFrame {
  const { id, group, url, date, edtf, caption, camera, place, latitude, longitude, score, picture } = frame;
  const { titleLang, labNumber } = frame.internal;
  // It can be the title only where there is no caption.
  const description = caption === undefined ? frame.description : undefined;
  const internal = { titleLang, labNumber };
  return {
    id,
    group,
    frame: frame.frame,
    url,
    date,
    edtf,
    caption,
    description,
    camera,
    place,
    latitude,
    longitude,
    score,
    picture,
    internal,
  };
}

/** It goes by the frame's keys, so that a new one cannot be forgotten. */
function restOf(frame: Frame): Rest {
  const { record, terms, cardDigest, digest, ...internal } = frame.internal;
  const rest: Record<string, unknown> = { internal };
  for (const key of Object.keys(frame))
    if (key !== "record" && key !== "picture") rest[key] = frame[key as keyof Frame];
  return rest as Rest;
}

function headOf(group: Group, depth: Depth): Excerpt["groups"][number] {
  const { frames, ...head } = group;
  if (depth === "records") return [head, frames.length];
  const { kind, id, url, folder, title, hasScans, record } = head;
  // Its dates and its length would make every list of its frames change with any one of them.
  return [
    { kind, id, url, folder, title, hasScans, record: { description: record.description }, loadings: [] },
    frames.length === 1 ? 1 : -1,
  ];
}

/** Frames that are in several excerpts of one message, which then has each of them once. */
export type SharedFrames = Map<Frame, Excerpt["frames"][number]>;

export function excerptOf(frames: Frame[], depth: Depth, catalogue: Catalogue, shared: SharedFrames): Excerpt {
  const whole = (frame: Frame): Excerpt["frames"][number] => {
    const { record, terms } = frame.internal;
    const entry = shared.get(frame) ?? Object.assign(cardOf(frame), { rest: restOf(frame), record, terms });
    shared.set(frame, entry);
    return entry;
  };
  return {
    groups: [...new Set(frames.map((frame) => groupOf(frame, { catalogue })))].map((group) => headOf(group, depth)),
    frames: frames.map(depth === "cards" ? cardOf : whole),
  };
}

/** The keys are the same in every frame, and would be half of the text. */
function valuesOf(part: object): string {
  return JSON.stringify(Object.values(part));
}

/** Makes the function that gives the digest of an excerpt, without making the excerpt. Make one for each build. */
export function excerptDigester(catalogue: Catalogue): (frames: Frame[], depth: Depth) => string {
  const known = { cards: new Map<object, string>(), records: new Map<object, string>() };
  const ofShared = (shared: Group | TermLink, depth: Depth): string => {
    let digest = known[depth].get(shared);
    if (digest === undefined) {
      digest = shortDigestOf(JSON.stringify("frames" in shared ? headOf(shared, depth) : shared));
      known[depth].set(shared, digest);
    }
    return digest;
  };
  const ofGroup = (frame: Frame, depth: Depth): string => ofShared(groupOf(frame, { catalogue }), depth);
  const ofCard = (frame: Frame): string =>
    (frame.internal.cardDigest ??= shortDigestOf(ofGroup(frame, "cards") + valuesOf(cardOf(frame))));
  const ofWhole = (frame: Frame): string => {
    const { internal } = frame;
    if (internal.digest !== undefined) return internal.digest;
    const terms = internal.terms.map((term) => ofShared(term, "records")).join("");
    return (internal.digest = shortDigestOf(
      ofCard(frame) + ofGroup(frame, "records") + terms + valuesOf(restOf(frame)),
    ));
  };
  return (frames, depth) => shortDigestOf(frames.map(depth === "cards" ? ofCard : ofWhole).join(""));
}

export interface Opened {
  frames: Frame[];
  group(id: string): Group | undefined;
  /** A template has asked for all the frames of a group, and the excerpt has only some. */
  wasTooSmall: boolean;
}

export function openExcerpt(excerpt: Excerpt): Opened {
  const frames = excerpt.frames.map(({ rest, record = {}, terms = [], ...card }) => {
    if (!rest) return card as Frame;
    const { internal, ...keys } = rest;
    const all = { ...(internal as Frame["internal"]), record, terms };
    return asFrame(Object.assign(keys, { picture: card.picture }) as unknown as Frame, all);
  });
  const framesOf = ({ id }: GroupHead, count: number): Frame[] => {
    const byPosition = new Map(
      frames.flatMap((frame) => (frame.group === id ? [[frame.internal.position, frame]] : [])),
    );
    if (byPosition.size !== count) opened.wasTooSmall = true;
    return [...byPosition].sort(([a], [b]) => a - b).map(([, frame]) => frame);
  };
  const groups = new Map<string, Group>();
  for (const [head, count] of excerpt.groups) {
    let own: Frame[] | undefined;
    const get = (): Frame[] => (own ??= framesOf(head, count));
    groups.set(head.id, Object.defineProperty(head, "frames", { enumerable: true, get }) as Group);
  }
  const opened: Opened = { frames, group: (id) => groups.get(id), wasTooSmall: false };
  return opened;
}
