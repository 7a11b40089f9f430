import { statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { isSystemError } from "../diagnostics/system-error.ts";
import { orientationChange, turnedClockwise } from "../media/decode/orientation.ts";
import { kindOfFile } from "../media/formats.ts";
import type { MediaLibrary } from "../media/library.ts";
import { clockTimeOf } from "./dates.ts";
import { nameKey, originalStemOf, stemOf } from "./file-names.ts";
import { allKeywordsOf, fillFromSidecar, overrideWithSidecar } from "./metadata.ts";
import type { Mark, Metadata, Statement } from "./metadata.ts";
import { isFromScanner } from "./scanners.ts";
import { FolderSidecars, type CheckAccess } from "./folder-sidecars.ts";
import { UnreadableSidecar, type AlbumFacts } from "./sidecar-file.ts";
import { inOtherParts, markOfFolder } from "./programs/takeout-parts.ts";
import { UnreadablePicture } from "../media/unreadable.ts";
import { statementOfFile, statementOfXmp } from "./tags/cached-tags.ts";

/** All that a picture file and its sidecars say. */
export interface PictureFacts {
  metadata: Metadata;
  /** Every keyword and every person that any of them names, shown or overridden. */
  keywords: string[];
  people: string[];
  marks: Mark[];
  /** When it was taken, by its own tags if it has them: a correction in a sidecar may not have reached its other files. */
  cameraDate?: string;
  /** The EXIF orientation to apply after the file's own, if a sidecar turns the picture. */
  turn?: number;
  hasUnappliedCrop: boolean;
  /** A video's length. */
  seconds?: number;
}

/** The clips of Live Photos and motion photos last some three seconds. A larger file is not even opened. */
const MOTION = { name: /\.(mov|mp4)$/i, mostSeconds: 6, mostBytes: 40e6 };

/** More than any two zones differ by. */
const MORE_THAN_A_DAY = 27 * 3600_000;

/** A camera's counter wraps, so two files of one name can be two pictures. Only dates that both have can prove it. */
export function datesContradict(a: string | undefined, b: string | undefined): boolean {
  return Math.abs(clockTimeOf(a) - clockTimeOf(b)) > MORE_THAN_A_DAY;
}

const isRaw = (name: string): boolean => kindOfFile(name) === "raw";

function xmpStemsOf(name: string, twins: string[]): string[] {
  return [...twins.filter(isRaw), stemOf(name), name];
}

/** In the other formats, a file with no EXIF orientation may state its turn in some other way. */
function orientationOf({ Orientation, FileType = "" }: Metadata): number {
  const stated = Number(Orientation);
  if (stated >= 1 && stated <= 8) return stated;
  return /JPEG|TIFF|BTF|PNG|WEBP|GIF/.test(FileType) ? 1 : NaN;
}

/** Only stars in a sidecar take back a file's -1. A 0 may be what a program writes for every picture. */
function isRejected(own: Statement, sidecars: Statement[]): boolean {
  const ratings = sidecars.map(({ metadata }) => Number(metadata.Rating));
  return ratings.includes(-1) || (Number(own.metadata.Rating) === -1 && !ratings.some((stars) => stars > 0));
}

interface XmpSidecar extends Statement {
  /** False when it was written for a RAW file: a JPEG exported from that is already turned and cropped. */
  isForThesePixels: boolean;
  /** Its name fits, but its facts are those of another picture. */
  isForOtherPicture: boolean;
}

/** The one reader of pictures' metadata, for every command. It reads each folder's listing once, so make one a run. */
export class PictureReader {
  readonly #media: MediaLibrary;
  readonly #checkAccess: CheckAccess;
  readonly #folders = new Map<string, FolderSidecars>();
  readonly #parts = new Map<string, string[]>();

  constructor(media: MediaLibrary, checkAccess: CheckAccess = () => {}) {
    this.#media = media;
    this.#checkAccess = checkAccess;
  }

  /**
   * A symbolic link has the sidecars of its `target` too. If a keyword or a mark may have been missed, this throws an
   * `UnreadablePicture`.
   */
  async read(path: string, target = path): Promise<PictureFacts> {
    const places = [...new Set([target, path])];
    const own = await statementOfFile(this.#media, path);
    const xmp: XmpSidecar[] = [];
    for (const place of places) xmp.push(...(await this.#xmpSidecars(place, own.metadata)));
    const others = places
      .toReversed()
      .flatMap((place) => this.#foldersFor(dirname(place)).flatMap((folder) => folder.about(basename(place))));

    let metadata = own.metadata;
    for (const sidecar of xmp.filter(({ isForOtherPicture }) => !isForOtherPicture)) {
      metadata = overrideWithSidecar(metadata, sidecar.metadata, sidecar.hasUnsignedPosition);
    }
    for (const sidecar of others) metadata = fillFromSidecar(metadata, sidecar.metadata);

    const all = [own, ...xmp, ...others, ...(await this.#marksOfAbsentSources(path))];
    const marks = new Set(all.flatMap(({ marks = [] }) => marks));
    const ofFolder = others.length === 0 && markOfFolder(dirname(target));
    if (ofFolder) marks.add(ofFolder);
    if (isRejected(own, xmp)) marks.add("rejected");
    const ofPixels = xmp.filter((sidecar) => sidecar.isForThesePixels && !sidecar.isForOtherPicture);
    const stated = ofPixels.findLast((sidecar) => sidecar.metadata.XmpOrientation)?.metadata.XmpOrientation;
    const turn =
      orientationChange(orientationOf(own.metadata), Number(stated)) ??
      turnedClockwise(others.find(({ quarterTurns }) => quarterTurns)?.quarterTurns ?? 0);
    return {
      metadata,
      keywords: [...new Set(all.flatMap((statement) => allKeywordsOf(statement.metadata)))],
      people: [...new Set(all.flatMap((statement) => statement.metadata.People ?? []))],
      marks: [...marks],
      cameraDate: isFromScanner(metadata) ? undefined : (own.metadata.DateTimeOriginal ?? metadata.DateTimeOriginal),
      turn,
      // The crop of a RAW file counts for the JPEG beside it, which may be the camera's own.
      hasUnappliedCrop: all.some(({ hasUnappliedCrop }) => hasUnappliedCrop),
      seconds: own.seconds,
    };
  }

  /** Whether a video is the moving part of a photograph: by its tags, or as a short clip that is named like one. */
  async isMotionOfPhoto(path: string): Promise<boolean> {
    if (!MOTION.name.test(path)) return false;
    try {
      if (statSync(path).size > MOTION.mostBytes) return false;
      const { seconds = 0, isLivePhotoClip } = await statementOfFile(this.#media, path);
      // Some downloaders add the codec to the clip's name.
      const stem = stemOf(path).replace(/_HEVC$/i, "");
      const stems = [stem, originalStemOf(stem) ?? stem];
      const hasStill = this.#foldersFor(dirname(path)).some((folder) => stems.some((each) => folder.hasPicture(each)));
      return isLivePhotoClip === true || (hasStill && seconds <= MOTION.mostSeconds);
    } catch (error) {
      // Reading it for its own sake holds it back, and reports why.
      if (error instanceof UnreadablePicture || isSystemError(error)) return false;
      throw error;
    }
  }

  /** Whether `read` has more to go on than the file itself. */
  hasSidecars(path: string): boolean {
    const [folder, name] = [this.#folder(dirname(path)), basename(path)];
    try {
      const stems = xmpStemsOf(name, folder.twinsOf(name));
      return stems.some((stem) => folder.xmpNamed(stem).length > 0) || folder.about(name).length > 0;
    } catch (error) {
      if (error instanceof UnreadableSidecar) return true;
      throw error;
    }
  }

  /** The title and description that Takeout or Picasa gave a folder. */
  album(folder: string): AlbumFacts {
    return this.#foldersFor(folder).find(({ album }) => album.title ?? album.description)?.album ?? {};
  }

  #folder(path: string): FolderSidecars {
    const folder = this.#folders.get(path) ?? new FolderSidecars(path, this.#checkAccess);
    this.#folders.set(path, folder);
    return folder;
  }

  /** The folder itself, and then the same folder in the other parts of a Takeout export. */
  #foldersFor(path: string): FolderSidecars[] {
    const mayRead = (other: string): boolean => {
      try {
        this.#checkAccess(other);
        return statSync(other).isDirectory();
      } catch {
        return false;
      }
    };
    const parts = this.#parts.get(path) ?? [path, ...inOtherParts(path, mayRead).filter(mayRead)];
    this.#parts.set(path, parts);
    return parts.map((part) => this.#folder(part));
  }

  /** Only what keeps the picture private. Rejecting a RAW file and deleting it says nothing against its JPEG. */
  async #marksOfAbsentSources(path: string): Promise<Statement[]> {
    const folder = this.#folder(dirname(path));
    const statements: Statement[] = [];
    for (const name of folder.absentSourcesOf(basename(path))) {
      statements.push(...folder.about(name));
      for (const sidecar of folder.xmpNamed(name)) statements.push(await this.#readXmp(sidecar));
    }
    return statements.map(({ metadata, marks }) => ({
      metadata: { OverriddenKeywords: allKeywordsOf(metadata) },
      marks: marks?.filter((mark) => mark !== "rejected"),
    }));
  }

  /** The weakest first: that of a RAW file beside it, `x.xmp`, `x.jpg.xmp`. */
  async #xmpSidecars(path: string, own: Metadata): Promise<XmpSidecar[]> {
    const [folder, name] = [this.#folder(dirname(path)), basename(path)];
    const twins = folder.twinsOf(name);
    const sidecars: XmpSidecar[] = [];
    for (const stem of xmpStemsOf(name, twins)) {
      for (const sidecar of folder.xmpNamed(stem)) {
        const statement = await this.#readXmp(sidecar);
        const { SidecarForExtension, DateTimeOriginal } = statement.metadata;
        const isMeantFor = (picture: string): boolean => {
          if (stem !== stemOf(name)) return stem === picture;
          if (SidecarForExtension) return nameKey(extname(picture)) === `.${nameKey(SidecarForExtension)}`;
          return isRaw(picture) || ![name, ...twins].some(isRaw);
        };
        let isForOtherPicture = false;
        const hasOwnDate =
          Math.abs(clockTimeOf(DateTimeOriginal) - clockTimeOf(own.DateTimeOriginal)) <= MORE_THAN_A_DAY;
        for (const twin of hasOwnDate ? [] : twins.filter(isMeantFor)) {
          const theirs = await this.#dateOf(join(dirname(path), twin));
          const isTheirs = !isMeantFor(name) || (DateTimeOriginal && !datesContradict(DateTimeOriginal, theirs));
          if (isTheirs && datesContradict(theirs, own.DateTimeOriginal)) isForOtherPicture = true;
        }
        sidecars.push({ ...statement, isForThesePixels: isMeantFor(name), isForOtherPicture });
      }
    }
    return sidecars;
  }

  /** A file that cannot be read has none. Reading it for its own sake reports why. */
  async #dateOf(path: string): Promise<string | undefined> {
    try {
      this.#checkAccess(path);
      return (await statementOfFile(this.#media, path)).metadata.DateTimeOriginal;
    } catch (error) {
      if (error instanceof UnreadablePicture) return undefined;
      throw error;
    }
  }

  async #readXmp(path: string): Promise<Statement> {
    try {
      this.#checkAccess(path);
      return await statementOfXmp(this.#media, path);
    } catch (error) {
      throw error instanceof UnreadablePicture ? new UnreadableSidecar(path, error) : error;
    }
  }
}
