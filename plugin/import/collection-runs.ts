import { element, type XmlElement } from "../xml/tree.ts";

export interface Membership {
  id: string;
  cgid: string;
  description?: string;
}

interface Run {
  membership: Membership;
  fstfid: string;
  lstfid: string;
  lastIndex: number;
  length: number;
}

/** Logs and XMP list collections by frame. PhotoML has one `collection` for each unbroken run of a group's frames. */
export function collectionElements(frames: { id: string; memberships: Membership[] }[]): XmlElement[] {
  const runs: Run[] = [];
  const latest = new Map<string, Run>();
  for (const [index, { id, memberships }] of frames.entries()) {
    // Goes backwards and inserts each new run before the one listed after it, so that a frame's collections keep their order.
    let after: Run | undefined;
    for (const [key, membership] of [...new Map(memberships.map((each) => [each.id, each]))].reverse()) {
      const open = latest.get(key)?.lastIndex === index - 1 ? latest.get(key) : undefined;
      const run = open ?? { membership, fstfid: id, lstfid: id, lastIndex: index, length: 1 };
      if (open) Object.assign(open, { lstfid: id, lastIndex: index, length: open.length + 1 });
      else runs.splice(after ? runs.lastIndexOf(after) : runs.length, 0, run);
      latest.set(key, run);
      after = run;
    }
  }
  return runs.map(({ membership: { id, cgid, description = id }, fstfid, lstfid, length }) => {
    const range = length < frames.length ? { fstfid, lstfid } : {};
    const children = description === id ? [] : [element("description", {}, [description])];
    return element("collection", { id, cgid, ...range }, children);
  });
}
