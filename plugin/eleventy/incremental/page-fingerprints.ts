import { digestOf } from "../../files/digest.ts";
import type { Chrome } from "../../pages/views/chrome.ts";

const sharedDigests = new WeakMap<object, string>();

/** For an object that many views hold, and none changes. */
function digestOfShared(shared: object): string {
  let digest = sharedDigests.get(shared);
  if (!digest) sharedDigests.set(shared, (digest = digestOf(JSON.stringify(shared))));
  return digest;
}

/** Takes out what only users' layouts need, which shortens the fingerprinting. */
export function forOurLayouts(view: Chrome): Chrome {
  // Our side bar shows a frame's neighbours in place of its entries.
  if ("neighbours" in view) view.side = { ...view.side, entries: [] };
  return Object.assign(view, { frame: undefined, group: undefined });
}

/** Our own layouts are given nothing but the view, which is plain data. So pages with one fingerprint are the same. */
export function fingerprintOf(layout: string, view: Chrome & { frames?: object[]; neighbours?: object[] }): string {
  const [frames, neighbours] = [view.frames, view.neighbours].map((items) => items?.map(digestOfShared).join());
  const [text, credit] = [view.text, view.credit].map((shared) => shared && digestOfShared(shared));
  return digestOf(JSON.stringify([layout, Object.assign({}, view, { text, credit, frames, neighbours })]));
}
