import { traitsOf } from "../../photoml/group-kinds.ts";
import type { GroupDraft } from "./drafts.ts";

/**
 * A folder whose scans have AnalogExif tags is a roll, with the film and processing of the first that names them.
 * It goes by the frames that it is given, so for a site it comes after the private ones are gone.
 */
export function withRollFacts<Group extends GroupDraft>(group: Group): Group {
  const tagged = !traitsOf(group).isFolder ? [] : group.frames.flatMap(({ roll }) => roll ?? []);
  if (tagged.length === 0) return group;
  const film = group.record.film ?? tagged.find(({ film }) => film)?.film;
  const processing = group.record.processing ?? tagged.find(({ processing }) => processing)?.processing;
  return { ...group, kind: "roll", record: { ...group.record, film, processing } };
}
