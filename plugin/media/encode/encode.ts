import type { Sharp } from "sharp";
import { escapeText } from "../../xml/write.ts";
import { qualityOf, type Credit, type Format, type Recipe } from "../renditions.ts";

// More effort buys little: WebP at 4 is 4% smaller for a third more time, AVIF at 1 is 4% smaller for twice the time.
const EFFORT = { webp: { effort: 2 }, avif: { effort: 0 }, jpeg: {} };

/** Sets a pipeline's output format. sharp drops all metadata; the credit is then put in. */
export function encodeAs(pipeline: Sharp, format: Format, recipe: Partial<Recipe>): Sharp {
  pipeline.toFormat(format, { quality: qualityOf(format, recipe), ...EFFORT[format] });
  return recipe.creator || recipe.copyright ? pipeline.withXmp(creditAsXmp(recipe)) : pipeline;
}

/** XMP rather than EXIF, which holds only ASCII, and to which libvips adds tags of its own. */
export function creditAsXmp({ creator, copyright }: Credit): string {
  return [
    '<?xpacket begin="\uFEFF" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/">',
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    '<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">',
    creator && `<dc:creator><rdf:Seq><rdf:li>${escapeText(creator)}</rdf:li></rdf:Seq></dc:creator>`,
    copyright &&
      `<dc:rights><rdf:Alt><rdf:li xml:lang="x-default">${escapeText(copyright)}</rdf:li></rdf:Alt></dc:rights>`,
    '</rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="r"?>',
  ].join("");
}
