import * as z from "zod";
import { nearest } from "../diagnostics/nearest.ts";
import { InputError, Problems } from "../diagnostics/problems.ts";
import { DEFAULT_SIZES } from "../media/renditions.ts";
import { WATERMARK_POSITIONS, type WatermarkStyle } from "../media/watermark.ts";

/** The elements that stay off the site unless `privacy.reveal` names them. */
export const PRIVATE_FIELDS = ["address", "phone", "fax", "email", "serial", "tag", "command"] as const;

const folder = z.string().min(1);
const webAddress = z
  .url({ protocol: /^https?$/, error: "must be a full address, such as https://example.org/" })
  .transform((url) => new URL(url).href.replace(/\/?$/, "/"));

function isLanguageTag(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

const watermark = z
  .strictObject({
    text: z.string().trim().min(1).max(200).optional().describe("Words to draw on every copy above the smallest size."),
    image: z.string().min(1).optional().describe("A logo's file, to draw in place of text."),
    position: z
      .enum(Object.keys(WATERMARK_POSITIONS) as WatermarkStyle["position"][])
      .optional()
      .describe("Where the mark goes. By default, at the bottom right."),
    opacity: z.number().gt(0).max(1).optional().describe("How solid the mark is, up to 1. By default, 0.6."),
  })
  .refine(
    ({ text, image, position, opacity }) => (text || image ? !(text && image) : !position && !opacity),
    'it needs either "text" or "image"',
  );

const images = z.strictObject({
  sizes: z
    .array(z.int().min(16).max(8192))
    .min(1)
    .default(DEFAULT_SIZES)
    .describe("The longest edge of each published size, in pixels. A picture is never enlarged."),
  formats: z
    .array(z.enum(["webp", "jpeg", "avif"]))
    .min(1)
    .default(["webp"])
    .describe("The formats to write, the preferred one first."),
  quality: z.int().min(1).max(100).optional().describe("The encoder's quality. Each format has its own default."),
  colour: z
    .enum(["auto", "srgb"])
    .default("auto")
    .describe("Auto publishes a picture with a wider gamut than sRGB in Display P3."),
  hdr: z.boolean().default(false).describe("Also publishes a JPEG's gain map, for screens that can show HDR."),
  baseUrl: webAddress
    .optional()
    .describe("Where the pictures are served from, if not from the site: a bucket or a CDN."),
  output: folder.default("_pictures").describe("With `images.baseUrl`, the folder that gets the pictures to upload."),
  roots: z.array(folder).default([]).describe("Folders outside the archive that hrefs and symbolic links may reach."),
  deepZoom: z.boolean().default(false).describe("Also publishes scans larger than every size as tiles, to zoom into."),
  watermark: watermark.prefault({}),
});

const zone = z.strictObject({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
  radius: z.number().positive(),
});

const privacy = z.strictObject({
  coordinates: z
    .enum(["approximate", "exact", "none"])
    .default("approximate")
    .describe("How positions are published. Approximate is two decimals, or about a kilometre."),
  zones: z
    .array(zone)
    .default([])
    .describe(
      "Each a `latitude`, `longitude` and `radius` in metres. Frames inside get no position, and no place below the city.",
    ),
  people: z.boolean().default(true).describe("Whether the people in pictures are named."),
  reveal: z.array(z.enum(PRIVATE_FIELDS)).default([]).describe("Private elements to publish after all."),
});

const publish = z.strictObject({
  excludeKeywords: z.array(z.string()).default(["private"]).describe("A frame with one of these keywords is left out."),
  collections: z.array(z.string()).optional().describe("Publishes only the frames in these collections, by id."),
  minScore: z.number().optional().describe("Publishes only the frames with at least this score."),
  rejected: z.boolean().default(false).describe("Also publishes pictures that are rated -1 or flagged as rejected."),
});

const scoreWeights = z.strictObject({
  artistic: z.number().min(0).default(1).describe("The weight of the artistic score in a frame's mean score."),
  technical: z.number().min(0).default(1).describe("The weight of the technical score."),
});

const optionsSchema = z.strictObject({
  archive: z
    .union([folder, z.array(folder).min(1)], { error: "must be a folder, or a list of folders" })
    .default("archive")
    .describe("The folder or folders to read. They are never written to."),
  title: z.string().min(1).optional().describe("The site's name. By default, the archive folder's."),
  description: z.string().optional().describe("A sentence or two for the home page and for search engines."),
  language: z
    .string()
    .refine(isLanguageTag, 'must be a language tag, such as "en" or "pt-BR"')
    .default("en")
    .describe("The language of labels, dates and numbers."),
  siteUrl: webAddress
    .optional()
    .describe("The site's address. Sitemaps, manifests, QR codes and full links in the feed need it."),
  basePath: z
    .string()
    .regex(/^\/?(?:(?!\.\.?(?:\/|$))[\p{L}\p{N}._~-]+(?:\/|$))*$/u, "must be a plain path, such as /photos/")
    .default("/")
    .transform((path) => `/${path}/`.replace(/\/+/g, "/"))
    .describe("Where the catalogue is mounted in a larger site. Eleventy's path prefix goes before it."),
  layout: z
    .string()
    .min(1)
    .optional()
    .describe(
      "An Eleventy layout of yours to wrap the catalogue's pages in. It gets `title`, `description` and `content`.",
    ),
  undescribed: z
    .enum(["auto", "include", "skip"])
    .default("auto")
    .describe("Pictures that no PhotoML mentions. Auto includes them only when the archive has no PhotoML."),
  exclude: z
    .array(z.string().min(1))
    .default([])
    .describe("Files and folders to leave out: patterns as in `.gitignore`, in any letter case."),
  images: images.prefault({}),
  videos: z.boolean().default(false).describe("Publishes video clips as frames. It needs ffmpeg."),
  downloads: z
    .literal([false, "largest", "full"])
    .default(false)
    .describe("Offers each picture as a JPEG, at the largest size or with every pixel, and each set as a zip."),
  privacy: privacy.prefault({}),
  publish: publish.prefault({}),
  scoreWeights: scoreWeights.prefault({}),
  places: z
    .enum(["auto", "recorded"])
    .default("auto")
    .describe("Auto names the town near a published position that has no place, and towns on the map."),
  map: z
    .strictObject({
      tileUrl: z
        .string()
        .regex(/^(https?:\/)?\/.*\{z\}/, "must be a URL with {z}, {x} and {y} in it")
        .optional()
        .describe("Map tiles to show in place of the built-in outlines. Visitors' browsers then contact that host."),
      attribution: z.string().optional().describe("The credit that the tiles' provider asks for, as plain text."),
    })
    .prefault({}),
  pages: z
    .enum(["auto", "eleventy", "stream"])
    .default("auto")
    .describe("Whether Eleventy holds the pages, or they stream to disk. The files are the same."),
  strict: z.boolean().default(false).describe("Warnings fail the build."),
  quiet: z.boolean().default(false).describe("Shows no progress and no summary. Problems are still shown."),
  cache: folder
    .default(".cache/photoml")
    .describe(
      "Where finished pictures are kept, and the list of what was held back. Deleting it is safe unless a private mark has been lost since the last build.",
    ),
});

/** What a user may pass. */
export type Options = z.input<typeof optionsSchema>;
/** Options with their defaults filled in. */
export type Settings = z.output<typeof optionsSchema>;

/** Every option's dotted name, with its schema. */
export function listOptions(schema: z.ZodObject = optionsSchema, prefix = ""): [string, z.ZodType][] {
  return Object.entries<z.ZodType>(schema.shape).flatMap(([key, option]): [string, z.ZodType][] => {
    const inner = option instanceof z.ZodPrefault ? option.unwrap() : undefined;
    return inner instanceof z.ZodObject ? listOptions(inner, `${prefix}${key}.`) : [[prefix + key, option]];
  });
}

function hintForUnknown(path: PropertyKey[], key: string): string {
  if (path[1] === "zones") return "A zone has a latitude, a longitude and a radius.";
  const names = listOptions().map(([name]) => name);
  const prefix = path.map((part) => `${String(part)}.`).join("");
  const siblings = new Set(
    names.filter((name) => name.startsWith(prefix)).flatMap((name) => name.split(".")[path.length] ?? []),
  );
  const sibling = nearest(key, siblings);
  const meant = sibling ? prefix + sibling : names.find((name) => name.split(".").at(-1) === key);
  return meant ? `Did you mean "${meant}"?` : `The options here are ${[...siblings].join(", ")}.`;
}

/** `file` is where the options were read from, for messages. */
export function parseOptions(options: unknown, file?: string): Settings {
  const result = optionsSchema.safeParse(options ?? {}, { reportInput: true });
  if (result.success) return result.data;
  const problems = new Problems();
  const where = file === undefined ? undefined : { file };
  for (const issue of result.error.issues) {
    if (issue.code === "unrecognized_keys") {
      for (const key of issue.keys) {
        const message = `"${[...issue.path, key].join(".")}" is not an option`;
        problems.error("unknown-option", where, message, hintForUnknown(issue.path, key));
      }
      continue;
    }
    const meant = issue.code === "invalid_value" ? nearest(String(issue.input), issue.values.map(String)) : undefined;
    const subject = issue.path.length > 0 ? `option "${issue.path.join(".")}"` : "the options";
    const cause = issue.message.replace(/^[A-Z][a-z ]+: /, "");
    const message = `${subject} cannot be ${JSON.stringify(issue.input) ?? "left out"}: ${cause}`;
    problems.error("bad-option", where, message, meant && `Did you mean "${meant}"?`);
  }
  throw new InputError(problems.all);
}
