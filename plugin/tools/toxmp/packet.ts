import { element, type XmlElement } from "../../xml/tree.ts";
import { writeElement } from "../../xml/write.ts";
import { branch, leaf } from "../../sources/camera/values.ts";

const NAMESPACES: Record<string, string> = {
  dc: "http://purl.org/dc/elements/1.1/",
  xmp: "http://ns.adobe.com/xap/1.0/",
  xmpRights: "http://ns.adobe.com/xap/1.0/rights/",
  photoshop: "http://ns.adobe.com/photoshop/1.0/",
  Iptc4xmpCore: "http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/",
  Iptc4xmpExt: "http://iptc.org/std/Iptc4xmpExt/2008-02-29/",
  tiff: "http://ns.adobe.com/tiff/1.0/",
  exif: "http://ns.adobe.com/exif/1.0/",
  exifEX: "http://cipa.jp/exif/1.0/",
  aux: "http://ns.adobe.com/exif/1.0/aux/",
  "mwg-coll": "http://www.metadataworkinggroup.com/schemas/collections/",
  AnalogExif: "http://analogexif.sourceforge.net/ns/",
};

/** Marks the files that pmltoxmp may replace. Another program writes its own name here when it saves one. */
const TOOLKIT = "pmltoxmp";

export type Property = XmlElement | undefined;

export function list(name: string, kind: "Bag" | "Seq", items: (string | undefined)[]): Property {
  const members = items.map((item) => leaf("rdf:li", item));
  return branch(name, [branch(`rdf:${kind}`, members)]);
}

export function languageAlternative(name: string, field: { text: string; lang?: string } | undefined): Property {
  const languages = field?.lang ? ["x-default", field.lang] : ["x-default"];
  const members = languages.map((language) => leaf("rdf:li", field?.text, { "xml:lang": language }));
  return branch(name, [branch("rdf:Alt", members)]);
}

export function structure(name: string, fields: Property[]): Property {
  return branch(name, fields, { "rdf:parseType": "Resource" });
}

export function writePacket(properties: Property[]): string {
  const descriptions = Object.entries(NAMESPACES).map(([prefix, uri]) => {
    const own = properties.filter((property) => property?.name.startsWith(`${prefix}:`));
    return branch("rdf:Description", own, { "rdf:about": "", [`xmlns:${prefix}`]: uri });
  });
  const rdf = element("rdf:RDF", { "xmlns:rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#" }, descriptions);
  const root = element("x:xmpmeta", { "xmlns:x": "adobe:ns:meta/", "x:xmptk": TOOLKIT }, [rdf]);
  return `<?xpacket begin="\uFEFF" id="W5M0MpCehiHzreSzNTczkc9d"?>\n${writeElement(root)}\n<?xpacket end="w"?>\n`;
}

export function isOurPacket(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 1024)).includes(`x:xmptk="${TOOLKIT}"`);
}
