import { join } from "node:path";
import { readDocument, type XmlDocument } from "../../dtd/read-document.ts";
import { NAMED_CHARACTERS } from "../../navigation/xnav-file.ts";
import { inOurPackage } from "../../package-folder.ts";
import { catalogResolver, systemCatalogs } from "../../xml/catalog.ts";
import type { Resolver } from "../../xml/external-files.ts";
import type { XmlElement } from "../../xml/tree.ts";
import { SETTINGS, type SiteFolder, type SourceFile } from "./site-folder.ts";

const OUR_CATALOG = inOurPackage("dtd/catalog.xml");

/** Whether identifiers name one of the W3C's HTML or XHTML DTDs, or an entity set of theirs. */
export function isW3cHtml(publicId: string | undefined, systemId = ""): boolean {
  return /^-\/\/W3C\/\/.*HTML/.test(publicId ?? "") || /(^|\/)xhtml[\w-]*\.(dtd|ent)$|^about:legacy/.test(systemId);
}

/** Parses a site's documents. XHTML's named characters need no DTD to be installed, and no DOCTYPE. */
export class Documents {
  readonly #resolve: Resolver;

  /** Unless `validating`, XHTML's own DTD is not even looked for: pages then come out the same on every machine. */
  constructor(site: SiteFolder, { validating }: { validating: boolean }) {
    const catalogs = [site.fileOf(join(SETTINGS, "catalog.xml")), ...systemCatalogs(), OUR_CATALOG];
    const catalogued = catalogResolver(catalogs, site.problems);
    this.#resolve = (publicId, systemId) => {
      if (!isW3cHtml(publicId, systemId)) return catalogued(publicId, systemId);
      return (validating ? catalogued(publicId, systemId) : undefined) ?? NAMED_CHARACTERS;
    };
  }

  parse({ bytes, ...options }: SourceFile): XmlDocument | undefined {
    return readDocument(bytes, { ...options, resolve: this.#resolve, defaultSubset: NAMED_CHARACTERS });
  }
}

/** The root with the attribute defaults of its DTD filled in, as an XSLT processor would see it. */
export function withDefaults({ root, dtd }: XmlDocument): XmlElement {
  const fill = (element: XmlElement): XmlElement => {
    const attributes = { ...element.attributes };
    for (const { name, defaultValue } of dtd?.attributes.get(element.name)?.values() ?? []) {
      if (defaultValue !== undefined) attributes[name] ??= defaultValue;
    }
    const children = element.children.map((child) => (child.kind === "element" ? fill(child) : child));
    return { ...element, attributes, children };
  };
  return fill(root);
}
