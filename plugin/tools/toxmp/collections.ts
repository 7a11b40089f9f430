import type { Metadata } from "../../sources/metadata.ts";
import type { CollectionRecord } from "../../photoml/records.ts";
import { percentDecoded } from "../../xml/percent-escapes.ts";
import { branch, cleanText, leaf } from "../../sources/camera/values.ts";
import type { Membership } from "../../import/collection-runs.ts";
import { asId } from "../../photoml/new-ids.ts";
import { structure, type Property } from "./packet.ts";

// The Metadata Working Group's collections have a name and a URI. Our URI holds the collection's id and cgid.

export function collectionsProperty(collections: CollectionRecord[]): Property {
  const members = collections.map(({ id = "", cgid = "", description }) =>
    structure("rdf:li", [
      leaf("mwg-coll:CollectionName", description?.text ?? id),
      leaf("mwg-coll:CollectionURI", `urn:photoml:collection:${encodeURIComponent(id)}:${encodeURIComponent(cgid)}`),
    ]),
  );
  return branch("mwg-coll:Collections", [branch("rdf:Bag", members)]);
}

/** A picture's collections. One from another program gets an id from its name, and the group's id as its cgid. */
export function membershipsOf({ CollectionNames = [], CollectionURIs = [] }: Metadata, groupId: string): Membership[] {
  // ExifTool's two lists are in step only if every collection has both parts.
  const uris = CollectionURIs.length === CollectionNames.length ? CollectionURIs : [];
  return CollectionNames.map((name, index) => {
    const parts = /^urn:photoml:collection:([^:]+):([^:]+)$/.exec(uris[index] ?? "")?.slice(1) ?? [];
    const [id = asId(name) ?? "collection", cgid = groupId] = parts.map((part) => asId(percentDecoded(part)));
    return { id, cgid, description: cleanText(name) };
  });
}
