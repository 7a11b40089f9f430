// The one table of the kinds of media. Other code asks for a kind's traits, so that a new kind is one entry here.

export interface MediaKind {
  extensions: string;
  /** What messages call such a file. */
  noun: string;
  /** A still, or something that plays. One is never a version of the other for its name alone. */
  shows?: "still" | "clip";
  /** It holds a picture, and so may hold a mark, even if we cannot show it. */
  hasPixels: boolean;
  /** It is left out unless this option is on. */
  option?: "videos";
}

const MEDIA_KINDS = {
  picture: {
    extensions: "avif gif heic heif hif jfif jpe jpeg jpg png tif tiff webp",
    noun: "picture",
    shows: "still",
    hasPixels: true,
  },
  raw: {
    extensions:
      "3fr arw cr2 cr3 crw dcr dng erf fff iiq k25 kdc mef mos mrw nef nrw orf pef raf raw rw2 rwl sr2 srf srw x3f",
    noun: "picture",
    shows: "still",
    hasPixels: true,
  },
  video: {
    extensions: "3g2 3gp avi flv m2ts m4v mkv mov mp4 mpeg mpg mts ogv webm wmv",
    noun: "video",
    shows: "clip",
    hasPixels: true,
    option: "videos",
  },
  unsupported: {
    extensions: "afphoto bmp exr hdr j2k jp2 jpf jpx jxl jxr pbm pcd pct pcx pgm pict pnm ppm psb psd tga xcf",
    noun: "picture",
    hasPixels: true,
  },
  sidecar: { extensions: "xmp", noun: "sidecar", hasPixels: false },
} satisfies Record<string, MediaKind>;

export type FileKind = keyof typeof MEDIA_KINDS;

const OTHER: MediaKind = { extensions: "", noun: "file", hasPixels: false };

const KINDS = new Map(
  Object.entries(MEDIA_KINDS).flatMap(([kind, { extensions }]) =>
    extensions.split(" ").map((name) => [name, kind as FileKind]),
  ),
);

/** What a file is, going by its extension. "unsupported" is a picture in a format that we cannot decode. */
export function kindOfFile(name: string): FileKind | undefined {
  return KINDS.get(/\.([^./\\]+)$/.exec(name)?.[1]?.toLowerCase() ?? "");
}

export function mediaKindOf(name: string): MediaKind {
  const kind = kindOfFile(name);
  return kind ? MEDIA_KINDS[kind] : OTHER;
}

export function isPictureName(name: string): boolean {
  return mediaKindOf(name).shows === "still";
}

export function isClipName(name: string): boolean {
  return mediaKindOf(name).shows === "clip";
}

/** Whether the options let a site show such a file. */
export function isWanted(name: string, options: Record<NonNullable<MediaKind["option"]>, boolean>): boolean {
  const { shows, option } = mediaKindOf(name);
  return shows !== undefined && (option === undefined || options[option]);
}
