import { statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isSystemError } from "../diagnostics/system-error.ts";
import { sameShape } from "../media/decode/crop-geometry.ts";
import { orientationChange, turnedClockwise, turnedSize } from "../media/decode/orientation.ts";
import { isClipName, kindOfFile } from "../media/formats.ts";
import type { MediaLibrary } from "../media/library.ts";
import type { Size } from "../media/picture.ts";
import { clockTimeOf } from "./dates.ts";
import { isWholeOf, placeCrop, storedSizeOf, type EditorCrop } from "./editor-crops.ts";
import { nameKey, originalStemOf, stemOf } from "./file-names.ts";
import { allKeywordsOf, fillFromSidecar, overrideWithSidecar } from "./metadata.ts";
import type { Mark, Metadata, Statement } from "./metadata.ts";
import { isFromScanner } from "./scanners.ts";
import { SidecarFinder, type CheckAccess } from "./sidecar-finder.ts";
import { UnreadableSidecar, type AlbumFacts } from "./sidecar-file.ts";
import { UnreadablePicture } from "../media/unreadable.ts";
import { statementOfFile, statementOfXmp } from "./tags/cached-tags.ts";

/** What one file says that could keep a picture private. */
export interface Labels {
  /** The picture itself, or a sidecar. There is none for a mark that follows from the picture's place in an export. */
  file?: string;
  keywords: string[];
  marks: Mark[];
}

/** All that a picture file and its sidecars say. */
export interface PictureFacts {
  metadata: Metadata;
  /** Each file that gives it keywords, shown or overridden, or marks. */
  labels: Labels[];
  /** Every person that any of them names, shown or overridden. */
  people: string[];
  /** When it was taken, by its own tags if it has them: a correction in a sidecar may not have reached its other files. */
  cameraDate?: string;
  /** When it was taken by its sidecars, if they give another time. */
  correctedDate?: string;
  /** The EXIF orientation to apply after the file's own, if a sidecar turns the picture. */
  turn?: number;
  editorCrop?: EditorCrop;
  /** Another program has cropped it, and we cannot be sure where. */
  hasUnappliedCrop: boolean;
  /** A video's length. */
  seconds?: number;
}

type CropFacts = Pick<PictureFacts, "editorCrop" | "hasUnappliedCrop">;

const hasCrop = (facts: CropFacts): boolean => facts.editorCrop !== undefined || facts.hasUnappliedCrop;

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

function uprightSizeOf(own: Metadata, turn = 1): Size | undefined {
  const stored = storedSizeOf(own);
  return stored && turnedSize(turnedSize(stored, orientationOf(own) || 1), turn);
}

/** In the other formats, a file with no EXIF orientation may state its turn in some other way. */
function orientationOf({ Orientation, FileType = "" }: Metadata): number {
  const stated = Number(Orientation);
  if (stated >= 1 && stated <= 8) return stated;
  return /JPEG|TIFF|BTF|PNG|WEBP|GIF/.test(FileType) ? 1 : NaN;
}

/** The file that rates it -1. Only stars in a sidecar take back the picture's own: a program may write 0 for every picture. */
function rejectionIn(own: Statement, sidecars: Statement[]): Statement | undefined {
  const starsOf = ({ metadata }: Statement): number => Number(metadata.Rating);
  const isOwnValid = starsOf(own) === -1 && !sidecars.some((sidecar) => starsOf(sidecar) > 0);
  const rejecting = sidecars.find((sidecar) => starsOf(sidecar) === -1) ?? (isOwnValid ? own : undefined);
  return rejecting && { file: rejecting.file, metadata: {}, marks: ["rejected"] };
}

function labelsIn(statements: Statement[]): Labels[] {
  return statements
    .map(({ file, metadata, marks = [] }) => ({ file, keywords: allKeywordsOf(metadata), marks }))
    .filter(({ keywords, marks }) => keywords.length + marks.length > 0);
}

/** A THM file has the time on the camera's clock, which is better than none and than UTC. */
function withTagsOfThm(clip: Metadata, { metadata: { DateTimeOriginal, Make, Model } }: Statement): Metadata {
  const filled = fillFromSidecar(clip, { Make, Model });
  const isBetter = DateTimeOriginal && (clip.DateTimeOriginal?.endsWith("Z") ?? true);
  return isBetter ? { ...filled, DateTimeOriginal } : filled;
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
  readonly #sidecars: SidecarFinder;

  /** `farSidecars` are the archive's files that can speak of pictures in other folders. */
  constructor(media: MediaLibrary, checkAccess: CheckAccess = () => {}, farSidecars: string[] = []) {
    this.#media = media;
    this.#checkAccess = checkAccess;
    this.#sidecars = new SidecarFinder(checkAccess, farSidecars);
  }

  /**
   * A symbolic link has the sidecars of its `target` too. If a keyword or a mark may have been missed, this throws an
   * `UnreadablePicture`.
   */
  async read(path: string, target = path): Promise<PictureFacts> {
    const { facts, own } = await this.#readAlone(path, target);
    if (hasCrop(facts) || own.isExport || isRaw(path)) return facts;
    return { ...facts, ...(await this.#cropOfTwin(path, own.metadata, facts)) };
  }

  /** Without regard to a crop of the same picture in another format. `own` is what the file's own tags say. */
  async #readAlone(path: string, target: string): Promise<{ facts: PictureFacts; own: Statement }> {
    const places = [...new Set([target, path])];
    const own = { ...(await statementOfFile(this.#media, path)), file: path };
    const xmp: XmpSidecar[] = [];
    for (const place of places) xmp.push(...(await this.#xmpSidecars(place, own.metadata)));
    const others = places.toReversed().flatMap((place) => this.#sidecars.about(place));

    const thm = isClipName(path) ? await this.#thmFiles(target) : [];

    let metadata = thm.reduce(withTagsOfThm, own.metadata);
    for (const sidecar of xmp.filter(({ isForOtherPicture }) => !isForOtherPicture)) {
      metadata = overrideWithSidecar(metadata, sidecar.metadata, sidecar.hasUnsignedPosition);
    }
    for (const sidecar of others) metadata = fillFromSidecar(metadata, sidecar.metadata);

    const all = [own, ...xmp, ...others, ...thm, ...(await this.#marksOfMissingSources(path))];
    const ofPixels = xmp.filter((sidecar) => sidecar.isForThesePixels && !sidecar.isForOtherPicture);
    const stated = ofPixels.findLast((sidecar) => sidecar.metadata.XmpOrientation)?.metadata.XmpOrientation;
    const turn =
      orientationChange(orientationOf(own.metadata), Number(stated)) ??
      turnedClockwise(others.find(({ quarterTurns }) => quarterTurns)?.quarterTurns ?? 0);
    const cameraDate = isFromScanner(metadata)
      ? undefined
      : (own.metadata.DateTimeOriginal ?? metadata.DateTimeOriginal);
    const sidecarDates = [metadata, ...others.map((sidecar) => sidecar.metadata)].map((each) => each.DateTimeOriginal);
    const facts = {
      metadata,
      labels: labelsIn(all.concat(rejectionIn(own, xmp) ?? [])),
      people: [...new Set(all.flatMap((statement) => statement.metadata.People ?? []))],
      cameraDate,
      correctedDate: cameraDate && sidecarDates.find((date) => date !== undefined && date !== cameraDate),
      turn,
      ...(await this.#cropOf(path, own, xmp, others, turn)),
      seconds: own.seconds,
    };
    return { facts, own };
  }

  /** For a file that is out of reach: what its sidecars say that could keep it private. */
  async labelsBeside(path: string): Promise<Labels[]> {
    const xmp = await this.#xmpSidecars(path, {});
    return labelsIn([...xmp, ...this.#sidecars.about(path)].concat(rejectionIn({ metadata: {} }, xmp) ?? []));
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
      const hasStill = this.#sidecars
        .foldersFor(dirname(path))
        .some((folder) => stems.some((each) => folder.hasPicture(each)));
      return isLivePhotoClip === true || (hasStill && seconds <= MOTION.mostSeconds);
    } catch (error) {
      // Reading it for its own sake holds it back, and reports why.
      if (error instanceof UnreadablePicture || isSystemError(error)) return false;
      throw error;
    }
  }

  /** Whether `read` has more to go on than the file itself. */
  hasSidecars(path: string): boolean {
    const folder = this.#sidecars.folder(dirname(path));
    const { name, twins } = folder.picture(basename(path));
    try {
      const hasXmp = xmpStemsOf(name, twins).some((stem) => folder.xmpNamed(stem).length > 0);
      return hasXmp || this.#sidecars.about(path).length > 0;
    } catch (error) {
      if (error instanceof UnreadablePicture) return true;
      throw error;
    }
  }

  /** The title and description that Takeout or Picasa gave a folder. */
  album(folder: string): AlbumFacts {
    return this.#sidecars.album(folder);
  }

  /** For an edit whose name is in a language that we do not know: the stem of its original. */
  originalStemOf(path: string): string | undefined {
    try {
      return this.#sidecars.originalStemOf(path);
    } catch (error) {
      // Reading it for its own sake holds it back, and reports why.
      if (error instanceof UnreadablePicture) return undefined;
      throw error;
    }
  }

  /** When it was taken, by its own tags alone. A file that cannot be read has no date. */
  async ownDateOf(path: string): Promise<string | undefined> {
    return (await this.#ownTagsOf(path))?.DateTimeOriginal;
  }

  async #ownTagsOf(path: string): Promise<Metadata | undefined> {
    try {
      this.#checkAccess(path);
      return (await statementOfFile(this.#media, path)).metadata;
    } catch (error) {
      if (error instanceof UnreadablePicture) return undefined;
      throw error;
    }
  }

  async #thmFiles(clip: string): Promise<Statement[]> {
    const statements: Statement[] = [];
    for (const file of this.#sidecars.folder(dirname(clip)).thmNamed(stemOf(clip))) {
      statements.push(await this.#readSidecar(file, statementOfFile));
    }
    return statements;
  }

  async #cropOf(
    path: string,
    own: Statement,
    xmp: XmpSidecar[],
    others: Statement[],
    turn: number | undefined,
  ): Promise<CropFacts> {
    // An export has its crop in its pixels already, and the sidecar beside it is its original's.
    const isSpent = ({ crop }: Statement): boolean =>
      own.isExport === true && crop !== undefined && isDeepStrictEqual(crop, own.crop);
    const sidecars = xmp.filter((sidecar) => !sidecar.isForOtherPicture && !isSpent(sidecar));
    const ofPixels = sidecars.filter(({ isForThesePixels }) => isForThesePixels);
    // A sidecar that says "no crop" takes back the one in the file.
    const latest = [own, ...ofPixels].findLast(({ isCropped }) => isCropped !== undefined);
    const ofRaw = latest?.isCropped ? undefined : sidecars.findLast((each) => !each.isForThesePixels && each.isCropped);
    const statement = [latest, ...others, ofRaw].find((each) => each?.isCropped);
    if (!statement) return { hasUnappliedCrop: false };

    const isOfStoredPixels = !statement.crop?.isUpright;
    const mayBeSpent = own.isExport && isOfStoredPixels && !others.includes(statement);
    const isSure = !mayBeSpent && (statement !== ofRaw || (isOfStoredPixels && (await this.#isWholeOfRaw(path, own))));
    const how = { orientation: orientationOf(own.metadata), turn, isRaw: isRaw(path) };
    const editorCrop = isSure ? placeCrop(statement, own.metadata, how) : undefined;
    return { editorCrop, hasUnappliedCrop: !editorCrop };
  }

  /**
   * A scanner writes `x.tif` and `x.jpg`, and a photographer crops only one of them. The other would show what was
   * cropped away, so it takes the same crop. If it has another size, it may be an export, and we cannot be sure.
   */
  async #cropOfTwin(path: string, own: Metadata, facts: PictureFacts): Promise<CropFacts | undefined> {
    const size = uprightSizeOf(own, facts.turn);
    if (!size || isClipName(path)) return undefined;
    const { twins } = this.#sidecars.folder(dirname(path)).picture(basename(path));
    for (const name of twins.filter((name) => !isRaw(name) && !isClipName(name))) {
      const twin = await this.#readTwin(join(dirname(path), name));
      if (!twin || !hasCrop(twin.facts) || datesContradict(facts.cameraDate, twin.facts.cameraDate)) continue;
      const { editorCrop, turn } = twin.facts;
      const twinSize = uprightSizeOf(twin.own.metadata, turn);
      if (editorCrop && turn === facts.turn && isDeepStrictEqual(size, twinSize))
        return { editorCrop, hasUnappliedCrop: false };
      const isSameShape = twinSize && [twinSize, turnedSize(twinSize, 6)].some((each) => sameShape(size, each));
      if (isSameShape) return { hasUnappliedCrop: true };
    }
    return undefined;
  }

  async #readTwin(path: string): Promise<{ facts: PictureFacts; own: Statement } | undefined> {
    try {
      this.#checkAccess(path);
      return await this.#readAlone(path, path);
    } catch (error) {
      // Reading it for its own sake holds it back, and reports why.
      if (error instanceof UnreadablePicture || isSystemError(error)) return undefined;
      throw error;
    }
  }

  /** The JPEG beside a RAW file may be the camera's own, or an export. */
  async #isWholeOfRaw(path: string, own: Statement): Promise<boolean> {
    const raw = this.#sidecars.folder(dirname(path)).picture(basename(path)).twins.find(isRaw);
    const metadata = raw && (await this.#ownTagsOf(join(dirname(path), raw)));
    return metadata ? isWholeOf(own.metadata, metadata) : false;
  }

  /** Only what keeps the picture private. Rejecting a RAW file and deleting it says nothing against its JPEG. */
  async #marksOfMissingSources(path: string): Promise<Statement[]> {
    const folder = this.#sidecars.folder(dirname(path));
    const statements: Statement[] = [];
    for (const name of folder.missingSourcesOf(basename(path))) {
      statements.push(...this.#sidecars.aboutMissing(dirname(path), name));
      for (const sidecar of folder.xmpNamed(name)) statements.push(await this.#readSidecar(sidecar));
    }
    return statements.map(({ file, metadata, marks }) => ({
      file,
      metadata: { OverriddenKeywords: allKeywordsOf(metadata) },
      marks: marks?.filter((mark) => mark !== "rejected"),
    }));
  }

  /** The weakest first: that of a RAW file beside it, `x.xmp`, `x.jpg.xmp`. */
  async #xmpSidecars(path: string, own: Metadata): Promise<XmpSidecar[]> {
    const folder = this.#sidecars.folder(dirname(path));
    const { name, twins } = folder.picture(basename(path));
    const sidecars: XmpSidecar[] = [];
    for (const stem of xmpStemsOf(name, twins)) {
      for (const sidecar of folder.xmpNamed(stem)) {
        const statement = await this.#readSidecar(sidecar);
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
          const theirs = await this.ownDateOf(join(dirname(path), twin));
          const isTheirs = !isMeantFor(name) || (DateTimeOriginal && !datesContradict(DateTimeOriginal, theirs));
          if (isTheirs && datesContradict(theirs, own.DateTimeOriginal)) isForOtherPicture = true;
        }
        sidecars.push({ ...statement, isForThesePixels: isMeantFor(name), isForOtherPicture });
      }
    }
    return sidecars;
  }

  async #readSidecar(path: string, read = statementOfXmp): Promise<Statement> {
    try {
      this.#checkAccess(path);
      return { ...(await read(this.#media, path)), file: path };
    } catch (error) {
      throw error instanceof UnreadablePicture ? new UnreadableSidecar(path, error) : error;
    }
  }
}
