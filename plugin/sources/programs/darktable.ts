import { inflateSync } from "node:zlib";
import type { StatedCrop, Statement } from "../metadata.ts";

/** By darktable's number, whose bits are: flip top and bottom, flip left and right, swap the axes. */
const EXIF_ORIENTATIONS = ["1", "4", "2", "3", "5", "6", "8", "7"];

function attributeOf(step: string, name: string): string | undefined {
  return new RegExp(`darktable:${name}="([^"]*)"`).exec(step)?.[1];
}

/** Modules that move pixels before the crop does. `clipping` is the older "crop and rotate". */
const MOVING_MODULES = ["ashift", "clipping", "liquify"];

/** A module's parameters are in hexadecimal, or else compressed, after "gz" and two digits. */
function bytesOf(params: string): Buffer {
  if (!params.startsWith("gz")) return Buffer.from(params, "hex");
  try {
    return inflateSync(Buffer.from(params.slice(4), "base64"), { maxOutputLength: 1024 });
  } catch {
    return Buffer.alloc(0);
  }
}

/** They begin with four floats. */
function cropIn(step: string): StatedCrop | undefined {
  const bytes = bytesOf(attributeOf(step, "params") ?? "");
  if (bytes.length < 16) return undefined;
  const edge = (index: number): number => bytes.readFloatLE(4 * index);
  return { edges: [edge(0), edge(1), edge(2), edge(3)], isUpright: true };
}

/** The crop and the turn in the history of an XMP sidecar. darktable writes neither in a standard tag. */
export function readDarktableHistory(xmp: string): Statement {
  const all = (xmp.match(/<rdf:li\s[^<>]*/g) ?? []).filter((item) => item.includes("darktable:operation="));
  // The steps past the end were undone. Of the others, a module's last one counts.
  const steps = all.slice(0, Number(attributeOf(xmp, "history_end") ?? Infinity));
  const inForce = (operation: string): string | undefined => {
    const step = steps.findLast((step) => attributeOf(step, "operation") === operation);
    return step && attributeOf(step, "enabled") === "1" ? step : undefined;
  };
  // "ffffffff" leaves the camera's orientation.
  const flip = /^0([0-7])0{6}$/.exec(attributeOf(inForce("flip") ?? "", "params") ?? "")?.[1];
  const crop = inForce("crop");
  // With its `flip` switched off, darktable ignores the camera's orientation, and we do not.
  const isFlipOff = steps.some((step) => attributeOf(step, "operation") === "flip") && !inForce("flip");
  const isSure = crop && !isFlipOff && !MOVING_MODULES.some(inForce);
  return {
    metadata: flip ? { XmpOrientation: EXIF_ORIENTATIONS[Number(flip)] } : {},
    ...((crop ?? inForce("clipping")) && { isCropped: true, crop: isSure ? cropIn(crop) : undefined }),
  };
}

/** For the stem of a duplicate's sidecar, `a_01.nef`, the name of its picture. */
export function sourceOfDuplicate(stem: string): string | undefined {
  const [, start, extension] = /^(.+)_\d\d(\.\w+)$/s.exec(stem) ?? [];
  return start && start + String(extension);
}
