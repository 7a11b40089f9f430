import type { Problems } from "../diagnostics/problems.ts";
import { loadDtd } from "../dtd/load.ts";
import { readDocument, type ReadOptions, type XmlDocument } from "../dtd/read-document.ts";
import { sniff } from "../xml/sniff.ts";
import type { XmlElement } from "../xml/tree.ts";
import { checkGrammar, mend } from "./conform.ts";
import { readContents, type Contents } from "./contents.ts";
import { expandDefaults } from "./defaults.ts";
import { checkFramingPlaces } from "./framing.ts";
import { photomlDtd } from "./grammar.ts";
import { checkPrivateKeywords, type IsPrivateKeyword } from "./private-keywords.ts";
import { upgrade, usesOldNames } from "./upgrade.ts";
import { closestVersion, CURRENT_VERSION, dtdPath, publicIdOf, versionNamedBy, type Version } from "./versions.ts";

export type PhotomlReadOptions = Omit<ReadOptions, "externalSubset" | "resolve">;

export interface PhotomlDocument {
  /** As it is written. */
  document: XmlDocument;
  version: Version;
  /** The root as 0.13, with its defaults still in it. */
  root: XmlElement;
}

export function isPhotoml(bytes: Uint8Array): boolean {
  const { rootName, publicId } = sniff(bytes);
  return rootName === "photo" || versionNamedBy(publicId) !== undefined;
}

/** Parses a PhotoML file of either version. Its grammar is not checked yet. */
export function parsePhotoml(bytes: Uint8Array, options: PhotomlReadOptions): PhotomlDocument | undefined {
  const { problems } = options;
  const named = versionNamedBy(sniff(bytes).publicId);
  const declared = named === undefined ? undefined : closestVersion(named);
  const document = readDocument(bytes, { ...options, externalSubset: dtdPath(declared ?? CURRENT_VERSION) });
  if (!document) return undefined;
  const { root, doctype, source } = document;
  if (root.name !== "photo") {
    problems.error(
      "not-photoml",
      root,
      `the root is <${root.name}>, so this is not PhotoML`,
      "The root must be <photo>.",
    );
    return undefined;
  }
  if (declared && named !== declared) {
    problems.warning(
      "unknown-version",
      { source, offset: doctype?.offset ?? 0 },
      `PhotoML ${named} is not a version that this release knows; it is read as ${declared}`,
      `If it reads well, change the public id to "${publicIdOf(declared)}".`,
    );
  }
  const version = declared ?? (usesOldNames(root) ? "0.12" : CURRENT_VERSION);
  return { document, version, root: version === CURRENT_VERSION ? root : upgrade(root) };
}

/** Checks a parsed document, and gives it with its defaults expanded and what has no place in PhotoML left out. */
export function checkAndExpand(
  { document, version, root }: PhotomlDocument,
  problems: Problems,
  isPrivateKeyword?: IsPrivateKeyword,
): XmlElement {
  // A validator checks a file against its own version. A build accepts whatever is valid in the current one.
  const isBroken = problems.strict
    ? checkGrammar(document.root, loadDtd(dtdPath(version)), problems, false)
    : checkGrammar(root, photomlDtd(), problems, true);
  checkFramingPlaces(root, problems);
  if (isPrivateKeyword) checkPrivateKeywords(root, isPrivateKeyword, problems);
  return expandDefaults(isBroken ? mend(root) : root, problems, undefined, isPrivateKeyword);
}

/** From bytes to records, with every check on the way. A reader that publishes gives `isPrivateKeyword`. */
export function readPhotoml(
  bytes: Uint8Array,
  options: PhotomlReadOptions,
  isPrivateKeyword?: IsPrivateKeyword,
): Contents | undefined {
  const parsed = parsePhotoml(bytes, { dropIndentation: true, ...options });
  return parsed && readContents(checkAndExpand(parsed, options.problems, isPrivateKeyword), options.problems);
}
