import { isInside, realPathOf } from "../catalogue/archive/bounds.ts";
import type { Position } from "../diagnostics/position.ts";
import type { Problems } from "../diagnostics/problems.ts";
import { loadDtd } from "../dtd/load.ts";
import { readDocument } from "../dtd/read-document.ts";
import { validate } from "../dtd/validate.ts";
import { inOurPackage } from "../package-folder.ts";
import { NAME } from "../xml/characters.ts";
import { readUserFile } from "../xml/read-file.ts";
import { childElements, textOf, type XmlElement } from "../xml/tree.ts";

export const XNAV_FILE = "xnav.xml";
export const XNAV_DTD = inOurPackage("dtd/xnav.dtd");
/** XHTML's named characters, for labels and pages alike. */
export const NAMED_CHARACTERS = inOurPackage("dtd/xhtml.ent");

/** A type names an XSL template and a file. */
const TYPE_NAME = new RegExp(`^(?!.*:)${NAME}$`, "u");

export interface XnavEntry {
  kind: "directory" | "file";
  href: string;
  label: string | undefined;
  type: string | undefined;
  enter: boolean;
  sidenav: boolean;
  at: Position;
}

/** What one xnav.xml says. */
export interface XnavFile {
  label: string | undefined;
  /** Of the directory's index.xml. */
  type: string | undefined;
  entries: XnavEntry[];
  at: Position;
}

function withSpacesCollapsed(text: string | undefined): string | undefined {
  return text?.replace(/[ \t\r\n]+/g, " ").trim() || undefined;
}

function typeOf(element: XmlElement, problems: Problems): string | undefined {
  const type = withSpacesCollapsed(element.attributes.type);
  if (type === undefined || TYPE_NAME.test(type)) return type;
  const hint = "Start it with a letter, and use only letters, digits and . - _";
  problems.error("xnav-type", element, `"${type}" cannot be the name of a document type`, hint);
  return undefined;
}

/** Attributes as the DTD would have normalised them, had it been read with the document. */
function normalised(element: XmlElement): XmlElement {
  const attributes = Object.entries(element.attributes).map(([name, value]) => [name, value.trim()] as const);
  const children = element.children.map((child) => (child.kind === "element" ? normalised(child) : child));
  return { ...element, attributes: Object.fromEntries(attributes), children };
}

/** Reads and validates an xnav.xml, whatever its DOCTYPE says. Entity files may not lie outside `root`. */
export function readXnavFile(file: string, root: string, problems: Problems): XnavFile | undefined {
  const bytes = readUserFile(file, file, problems);
  const mayRead = (path: string): boolean => isInside(path, realPathOf(root));
  const options = { file, path: realPathOf(file), problems, mayRead, externalSubset: NAMED_CHARACTERS };
  const document = bytes && readDocument(bytes, options);
  if (!document) return undefined;

  const xnav = normalised(document.root);
  if (xnav.name !== "xnav") {
    problems.error("xnav-root", xnav, `the root of ${XNAV_FILE} is <${xnav.name}>`, "The root must be <xnav>.");
    return undefined;
  }
  const violations = validate(xnav, loadDtd(XNAV_DTD));
  for (const { kind, at, message, hint } of violations) problems.error(kind, at, message, hint);
  if (violations.length > 0) return undefined;

  const entries = childElements(xnav).flatMap((element): XnavEntry[] => {
    const { href, enter, sidenav } = element.attributes;
    if (href === undefined) return [];
    const [kind, label] = [element.name as XnavEntry["kind"], withSpacesCollapsed(textOf(element))];
    const type = typeOf(element, problems);
    return [{ kind, href, label, type, enter: enter !== "no", sidenav: sidenav !== "no", at: element }];
  });
  return { label: withSpacesCollapsed(xnav.attributes.label), type: typeOf(xnav, problems), entries, at: xnav };
}
