// Crops that other programs keep in their settings. Each program has its own idea of which way up the picture is.
import { cropAfter, rotated, sameShape } from "../media/decode/crop-geometry.ts";
import { combineOrientations, orientationChange, turnedClockwise, turnedSize } from "../media/decode/orientation.ts";
import type { Size } from "../media/picture.ts";
import type { Crop } from "../photoml/framing.ts";
import type { Metadata, StatedCrop, Statement } from "./metadata.ts";

/** Another program's crop, in our terms. */
export interface EditorCrop {
  /** Of the upright picture. */
  crop: Crop;
  /** The size that it was meant for. A RAW file's preview is smaller, and may have another shape. */
  of: Size;
}

/** Rounding takes an edge a little past the picture's. */
const SLACK = 0.005;

/** As the pixels are stored. */
export function storedSizeOf({ ImageSize = "" }: Metadata): Size | undefined {
  const [width, height] = ImageSize.split(/[x ]/).map(Number);
  return width && height ? { width, height } : undefined;
}

/** From opposite corners of a tilted rectangle to its edges before the tilt. Nothing if they make no rectangle. */
function cropOf({ edges, degrees = 0, isInPixels }: StatedCrop, { width, height }: Size): Crop | undefined {
  const fractions = edges.map((edge, index) => (isInPixels ? edge / (index % 2 === 0 ? width : height) : edge));
  if (!fractions.every((edge) => edge >= -SLACK && edge <= 1 + SLACK)) return undefined;
  const [left = 0, top = 0, right = 0, bottom = 0] = fractions.map((edge) => Math.max(0, Math.min(edge, 1)));
  const sides = rotated({ x: (right - left) * width, y: (bottom - top) * height }, -degrees);
  if (!(sides.x > 0 && sides.y > 0)) return undefined;
  if (degrees === 0) return { left, top, right, bottom, degrees };
  return {
    left: (left + right - sides.x / width) / 2,
    top: (top + bottom - sides.y / height) / 2,
    right: (left + right + sides.x / width) / 2,
    bottom: (top + bottom + sides.y / height) / 2,
    degrees,
  };
}

/**
 * Nothing if we cannot be sure where it lies. `file` is the picture's own metadata, `orientation` the one in that, and
 * `turn` what its sidecars add.
 */
export function placeCrop(
  { crop: stated, metadata, quarterTurns = 0 }: Statement,
  file: Metadata,
  { orientation, turn = 1, isRaw }: { orientation: number; turn?: number; isRaw: boolean },
): EditorCrop | undefined {
  const stored = storedSizeOf(file);
  if (!stated || !stored || Number.isNaN(orientation)) return undefined;
  if (stated.isUnsureOfExif && orientation !== 1 && !(isRaw && stated.isUpright)) return undefined;

  const turnedTo =
    Number(metadata.XmpOrientation) || combineOrientations(orientation, turnedClockwise(quarterTurns) ?? 1);
  const seenAs = stated.isUpright ? turnedTo : 1;
  const seenSize = turnedSize(stored, seenAs);
  const crop = cropOf(stated, seenSize);
  if (!crop) return undefined;
  // Lightroom can put the cropped picture into a DNG as its preview. Only another shape would show that it has.
  const share = { width: crop.right - crop.left, height: crop.bottom - crop.top };
  if (file.FileType === "DNG" && share.width < 1 && sameShape(share, { width: 1, height: 1 })) return undefined;
  const upright = combineOrientations(orientation, turn);
  return { crop: cropAfter(crop, orientationChange(seenAs, upright) ?? 1), of: turnedSize(stored, upright) };
}

/** A JPEG with all of the sensor's pixels cannot have been cropped. A sensor has a margin of up to this share. */
const SENSOR_MARGIN = 0.035;

/** Whether a JPEG is the whole of the RAW file beside it, and is stored the same way up. */
export function isWholeOf(jpeg: Metadata, raw: Metadata): boolean {
  const shown = storedSizeOf(jpeg);
  const sensor = storedSizeOf(raw);
  if (!shown || !sensor || (jpeg.Orientation ?? "1") !== (raw.Orientation ?? "1")) return false;
  return [shown.width / sensor.width, shown.height / sensor.height].every(
    (share) => Math.abs(share - 1) <= SENSOR_MARGIN,
  );
}
