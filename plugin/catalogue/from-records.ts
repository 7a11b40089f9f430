// Catalogues of PhotoML records alone, for reports. No picture is looked for.
import type { Contents } from "../photoml/contents.ts";
import { withSummaries, type GroupDraft } from "./join/drafts.ts";
import { assemble } from "./model/assemble.ts";
import type { Catalogue } from "./model/model.ts";
import type { Settings } from "./options.ts";
import { applyPrivacy } from "./privacy/privacy.ts";

function draftsOf(groups: Contents["groups"]): GroupDraft[] {
  return groups.map((group) => ({ ...group, frames: group.frames.map((frame) => ({ ...frame, versions: [] })) }));
}

/** It keeps private frames and fields, so it is for the owner's eyes only. */
export function privateCatalogueOf(groups: Contents["groups"], settings: Settings): Catalogue {
  return assemble(withSummaries(draftsOf(groups), settings), new Map(), "", settings);
}

/** One catalogue for each group that has a public frame, with only what a site may publish. */
export function publicCataloguesOf(groups: Contents["groups"], settings: Settings): Catalogue[] {
  return applyPrivacy(draftsOf(groups), settings).map((group) => assemble([group], new Map(), "", settings));
}
