import { dirname, relative, resolve, sep } from "node:path";
import type { OutsideImage } from "../../photoml/edit/document.ts";
import { readFraming, type Framing } from "../../photoml/framing.ts";
import { percentDecoded } from "../../xml/percent-escapes.ts";
import { childElements, type XmlElement } from "../../xml/tree.ts";
import type { DocumentFile, SourceFile } from "./archive.ts";
import { hrefOf } from "./folder-file.ts";
import type { Frame } from "./views.ts";
import type { Workspace } from "./workspace.ts";

// Finds the `digimage` of the picture that a frame shows. It may be in the frame, or anywhere else in the archive.

type Attributes = XmlElement["attributes"];

export type ImageRecord = { framing?: Framing } & (
  { inFrame: XmlElement } | { inFrame?: undefined; file: DocumentFile; outside: OutsideImage }
);

export function hrefFrom(document: DocumentFile, { path }: SourceFile): string {
  return hrefOf(relative(dirname(document.path), path).replaceAll(sep, "/"));
}

/** Whether a `digimage` of `document` stands for a file. With no href, it takes the file that is named after its frame. */
export function describes(attributes: Attributes, file: SourceFile, document: DocumentFile): boolean {
  const href = attributes.href?.trim();
  if (!href) return !file.href && !file.isStandIn && attributes["image-id"]?.trim() === file.imageId;
  const pathOf = (written: string): string => resolve(dirname(document.path), written).normalize("NFC");
  return href === file.href || [href, percentDecoded(href)].map(pathOf).includes(file.path.normalize("NFC"));
}

export function imageRecordOf(
  frame: Frame,
  { source: group, files, isFolder, kind }: Workspace,
): ImageRecord | undefined {
  const { picture, documents = [] } = frame.source ?? {};
  if (!picture) return undefined;
  const inFrame = childElements(frame.own).find(
    ({ name, attributes }) => name === "digimage" && describes(attributes, picture, group.file),
  );
  if (inFrame) return { inFrame, framing: readFraming(inFrame) };
  if (isFolder) return undefined;

  // An id that is not written is inherited, or taken from the file's name.
  const isOfFrame = ({ "group-id": groupId = group.id, "frame-id": frameId = frame.id }: Attributes): boolean =>
    groupId.trim() === group.id && (kind === "sheet" || frameId.trim() === frame.id);
  for (const file of documents) {
    const outside = [picture.href ?? "", hrefFrom(file, picture)]
      .flatMap((href) => files.read(file)?.outsideImages(href) ?? [])
      .find(({ attributes }) => isOfFrame(attributes) && describes(attributes, picture, file));
    if (outside) return { file, outside, framing: outside.framing };
  }
  return undefined;
}
