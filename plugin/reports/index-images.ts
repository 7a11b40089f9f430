import { isWebLink } from "../catalogue/archive/hrefs.ts";
import { Problems } from "../diagnostics/problems.ts";
import { explainSharpError } from "../media/decode/sharp-errors.ts";
import type { ExifToolSession } from "../media/exiftool/exiftool.ts";
import { UnreadablePicture } from "../media/unreadable.ts";
import { readContents } from "../photoml/contents.ts";
import { frameIdentifier } from "../photoml/identifiers.ts";
import { localPath } from "../xml/external-files.ts";
import type { IndexImage, ReportSource } from "./source.ts";

const LONGEST_EDGE = 480;

async function smallCopy(path: string | undefined, exiftool: ExifToolSession): Promise<IndexImage> {
  if (path === undefined) throw new UnreadablePicture("it is not on this computer");
  const { openSource } = await import("../media/decode/source.ts");
  const { decode, resized } = await import("../media/decode/decode.ts");
  const source = await openSource(path, exiftool);
  const scale = Math.min(1, LONGEST_EDGE / Math.max(source.width, source.height));
  const size = { width: Math.ceil(source.width * scale), height: Math.ceil(source.height * scale) };
  const pixels = await source.decode((start) => decode(source, start, size));
  const jpeg = await resized(pixels, size).jpeg().toBuffer();
  return { ...size, src: `data:image/jpeg;base64,${jpeg.toString("base64")}` };
}

/** Reads each frame's `index-image`, so that its page needs no other file. A web link is never fetched. */
export async function withIndexImages(source: ReportSource, problems: Problems): Promise<ReportSource> {
  const wanted = readContents(source.expanded, new Problems()).groups.flatMap((group) =>
    group.frames.flatMap((frame) => {
      const link = [frame, ...frame.images].find(({ indexImage }) => indexImage)?.indexImage;
      return link && !isWebLink(link.href) ? { id: frameIdentifier(group, frame.id), ...link } : [];
    }),
  );
  if (wanted.length === 0) return source;
  const { ExifToolSession } = await import("../media/exiftool/exiftool.ts");
  const [exiftool, indexImages] = [new ExifToolSession(), new Map<string, IndexImage>()];
  for (const { id, href, at } of wanted) {
    try {
      indexImages.set(id, await smallCopy(localPath({ systemId: href, base: source.path }), exiftool));
    } catch (thrown) {
      const error = explainSharpError(thrown);
      if (!(error instanceof UnreadablePicture)) throw error;
      const hint = error.hint ?? "An href is relative to the XML file that holds it.";
      problems.warning("unreadable-picture", at, `"${href}" is not shown: ${error.message}`, hint);
    }
  }
  return { ...source, indexImages };
}
