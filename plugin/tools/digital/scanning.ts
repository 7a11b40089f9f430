import type { Metadata } from "../../sources/metadata.ts";
import { NIKON_SCAN_FIELDS } from "../../sources/tags/tags.ts";
import { merge } from "../../photoml/merge.ts";
import { element, find, type XmlElement } from "../../xml/tree.ts";
import { branch, cleanText, decimal, leaf, positiveIn } from "../../sources/camera/values.ts";

/** These replace the scanning program's name in the Software tag when they save the file. */
const EDITORS =
  /photoshop|lightroom|camera raw|gimp|darktable|rawtherapee|capture one|affinity|pixelmator|digikam|imagemagick|picasa|acdsee|irfanview|negative lab|^photos\b|windows photo/i;

/** What programs write when they know no resolution. */
const PLACEHOLDER_RESOLUTIONS = [1, 72, 96];

/** `Nikon Scan 4.0.2 W` is version `4.0.2 W` of `Nikon Scan`. */
function nameAndVersion(software: string): [name: string, version?: string] {
  const at = software.search(/ (?:v|ver\.? ?|version )?\d/i);
  return at > 0 ? [software.slice(0, at), software.slice(at).replace(/^\D+/, "")] : [software];
}

function resolutionOf({ XResolution, ResolutionUnit }: Metadata): XmlElement | undefined {
  // In TIFF, unit 1 is none, 2 is the inch and the default, and 3 is the centimetre.
  const dots = ResolutionUnit === "1" ? undefined : positiveIn(XResolution, 1e6);
  const perInch = dots && Math.round(dots * (ResolutionUnit === "3" ? 2.54 : 1));
  if (!perInch || PLACEHOLDER_RESOLUTIONS.includes(perInch)) return undefined;
  return leaf("setting", decimal(perInch, 0), { name: "resolution", units: "dpi" });
}

/** A scan's history, with the program that made or edited it and the scanner's settings. */
export function withScanning(history: XmlElement | undefined, metadata: Metadata): XmlElement | undefined {
  // Film that was photographed has a camera, and no scanner.
  if (find(history, "origin", "camera")) return history;
  const [name, version] = nameAndVersion(cleanText(metadata.Software) ?? "");
  const software = branch("software", [leaf("name", name), leaf("version", version)]);
  const isEditor = EDITORS.test(name);
  const isScanning = !isEditor && (metadata.ScannerSoftware ?? name) === name;
  const settings = [
    resolutionOf(metadata),
    ...NIKON_SCAN_FIELDS.map((field) => leaf("setting", metadata[field], { name: field.replace(/^NikonScan/, "") })),
  ];
  const found = branch("history", [
    branch("origin", [branch("scanner", [isScanning ? software : undefined, branch("settings", settings)])]),
    isEditor ? element("editing", {}, [software]) : undefined,
  ]);
  return history ? merge(history, found) : found;
}
