import type { TilePlan } from "../../media/tile-plan.ts";
import type { GroupKind } from "../../photoml/identifiers.ts";
import type { CollectionRecord, FrameRecord, GroupRecord, ImageRecord, Loading } from "../../photoml/records.ts";
import type { HeldRecord } from "../archive/records.ts";

// What templates and programs see. Privacy has been applied to all of it.
// A `url` starts with `basePath`, and like Eleventy's `page.url` has no path prefix.

/** One published size of a picture. */
export interface PictureFile {
  url: string;
  format: string;
  width: number;
  height: number;
}

/** A IIIF Image API 3 service, level 0. */
export interface Tiles extends Omit<TilePlan, "name"> {
  url: string;
}

/** A clip, as H.264 and AAC in MP4. */
export interface Video {
  url: string;
  seconds: number;
}

export interface Picture {
  /** The size of the original, after rotation and cropping. */
  width: number;
  height: number;
  /** The average colour, to show while it loads. The preview has none. */
  colour?: string;
  /** In the order of `images.formats`, and within each from small to large. */
  files: PictureFile[];
  /** With `siteUrl`: a JPEG of up to 1200 pixels, for link previews and IIIF viewers. */
  linkPreview?: PictureFile;
  /** With `downloads`: the JPEG that visitors can save. */
  download?: PictureFile;
  /** With `images.hdr`: the largest size as a JPEG with a gain map. */
  hdr?: PictureFile;
  tiles?: Tiles;
  /** With `videos`: the clip that this picture is the poster of. It has the same size. */
  video?: Video;
}

/** Another version, of this frame or of another. `url` is absent when the archive does not describe it. */
export interface VersionLink {
  id: string;
  url?: string;
}

/** A scan, a camera's file or an edit. */
export interface Version {
  /** `2001r31f08n02`. */
  id: string;
  record: ImageRecord;
  picture?: Picture;
  /** In a folder: its name marks it as an edited copy. */
  isEdit?: boolean;
  /** What it was made from, and what was made from it. */
  sources: VersionLink[];
  derivatives: VersionLink[];
}

/** The facts that are indexed and exported. One that is absent, or was not understood, is left out. */
export interface FrameFacts {
  /** `2001r31f08`. */
  id: string;
  /** The ids of its group and of the frame within it. */
  group: string;
  frame: string;
  url: string;
  date?: string;
  /** An uncertain date, in EDTF: `1920~`, `195X`, `1910/1915`. A frame has this or `date`, never both. */
  edtf?: string;
  time?: string;
  zone?: string;
  caption?: string;
  description?: string;
  camera?: string;
  lens?: string;
  film?: string;
  photographer?: string;
  genre?: string;
  event?: string;
  keywords: string[];
  people: string[];
  /** Widest first. */
  place: string[];
  /** Present if `place` is not recorded, but is the town near its position. Wherever it is shown, credit this source. */
  placeSource?: "GeoNames";
  collections: string[];
  /** For a picture in a folder: the titles of its albums, from the top down. */
  album?: string[];
  aperture?: number;
  /** In seconds. */
  shutter?: number;
  iso?: number;
  /** In millimetres. */
  focalLength?: number;
  latitude?: number;
  longitude?: number;
  score?: number;
}

/** @internal What our own pages need of a frame, beyond its public keys. */
export interface FrameInternals {
  /** It is unpacked when the frame's `record` is read. */
  record: HeldRecord;
  recordDigest: string;
  /** Its index among its group's frames. */
  position: number;
  /** The terms that list it, the narrowest of each path. */
  terms: TermLink[];
  titleLang?: string;
  edgeNumber?: string;
  /** Its record has one, understood or not. */
  hasFocalLength: boolean;
  /** In a folder of film scans, the frame's number in a name such as `000047110012` or `R1-04712-012A`. */
  labNumber?: string;
  /** Where the country and the city are in `place`, or -1. */
  countryLevel: number;
  cityLevel: number;
  /** For each name in `place`, the path that the index lists it under. Missing if that is the frame's own. */
  placePaths?: string[][];
  /** The frame that its position was estimated from. */
  estimatedFrom?: VersionLink;
  /** Of what a list shows of it, and of all of it. Each is made when it is first needed. */
  cardDigest?: string;
  digest?: string;
}

/** @internal A term without its frames. */
export interface TermLink {
  index: string;
  label: string;
  url: string;
  /** What a place is called besides its label. */
  otherNames?: string[];
  wider?: TermLink;
}

export interface Frame extends FrameFacts {
  /** @internal */
  internal: FrameInternals;
  record: FrameRecord;
  /** The one to show comes first. */
  versions: Version[];
  picture?: Picture;
  /** An index into its group's `loadings`. */
  loading: number;
  memberships: CollectionRecord[];
  /** For an exact copy of a picture that is elsewhere in the archive: the id of the frame that is counted for both. */
  copyOf?: string;
  /** The URLs that are named after its edited copies. They redirect to `url`. */
  otherUrls?: string[];
}

/** @internal What a list shows of a frame. Its `description` is there only if it has no caption. */
export interface CardFrame extends Pick<
  Frame,
  | "id"
  | "group"
  | "frame"
  | "url"
  | "date"
  | "edtf"
  | "caption"
  | "description"
  | "camera"
  | "place"
  | "latitude"
  | "longitude"
  | "score"
  | "picture"
> {
  internal: Pick<FrameInternals, "titleLang" | "labNumber">;
}

/** The time that some frames cover. */
export interface Period {
  /** The dates of the earliest and the latest frame. */
  firstDate?: string;
  lastDate?: string;
  /** The period in EDTF, only if it starts or ends with an uncertain date. */
  edtf?: string;
}

export interface Group extends Period {
  kind: GroupKind;
  id: string;
  url: string;
  /** For a folder of pictures that no PhotoML describes: its name. */
  folder?: string;
  /** A folder's title, from its `index.md` or from another program's file. */
  title?: string;
  /** Most of a folder's pictures come from a scanner, or a digital group says that its files are scans. */
  hasScans?: boolean;
  record: GroupRecord;
  film?: string;
  loadings: Loading[];
  frames: Frame[];
}

/** A folder that has pictures, or folders with pictures, in it. */
export interface Album extends Period {
  title: string;
  url: string;
  description?: string;
  /** The text of its `index.md`. */
  html?: string;
  /** Only if `index.md` names one. */
  cover?: Frame;
  /** The pictures that are directly in the folder. */
  group?: Group;
  albums: Album[];
  /** Its own frames and those of all albums below it. Exact copies are listed once. */
  frames: Frame[];
}

export interface Term {
  /** The most frequent spelling. In the date index, `2001`, `2001-10`, `1950s`, `uncertain` or `undated`. */
  label: string;
  url: string;
  frames: Frame[];
  /** Narrower terms: the months of a year, the regions of a country. */
  terms: Term[];
}

export interface Index {
  name: string;
  url: string;
  terms: Term[];
}

/** A class, because Eleventy copies plain objects into the data of every template. */
export class Catalogue {
  readonly title: string;
  readonly url: string;
  readonly groups: Group[];
  readonly frames: Frame[];
  /** `frames` without exact copies. */
  readonly distinctFrames: Frame[];
  /** The top of the tree of albums, if folders are published. */
  readonly rootAlbum: Album | undefined;
  /** By name: `photoml.indexes.camera.terms`. */
  readonly indexes: Record<string, Index>;
  /** Whether any frame has a `placeSource`. */
  readonly hasInferredPlaces: boolean;
  readonly #groups: Map<string, Group>;
  #frames: Map<string, Frame> | undefined;
  readonly #copies = new Map<string, Frame[]>();

  constructor({
    title,
    url,
    groups,
    indexes,
    rootAlbum,
  }: Pick<Catalogue, "title" | "url" | "groups" | "indexes"> & { rootAlbum?: Album }) {
    this.title = title;
    this.url = url;
    this.groups = groups;
    this.frames = groups.flatMap(({ frames }) => frames);
    this.distinctFrames = this.frames.filter(({ copyOf }) => copyOf === undefined);
    this.rootAlbum = rootAlbum;
    this.indexes = indexes;
    this.hasInferredPlaces = this.frames.some(({ placeSource }) => placeSource);
    this.#groups = new Map(groups.map((group) => [group.id, group]));
    for (const frame of this.frames) {
      if (frame.copyOf === undefined) continue;
      const copies = this.#copies.get(frame.copyOf);
      if (copies) copies.push(frame);
      else this.#copies.set(frame.copyOf, [frame]);
    }
  }

  /** The frames whose `copyOf` names this one. */
  copiesOf({ id }: Frame): Frame[] {
    return this.#copies.get(id) ?? [];
  }

  group(id: string): Group | undefined {
    return this.#groups.get(id);
  }

  /** By identifier: `photoml.frame("2001r31f08")`. */
  frame(id: string): Frame | undefined {
    return (this.#frames ??= new Map(this.frames.map((frame) => [frame.id, frame]))).get(id);
  }
}
