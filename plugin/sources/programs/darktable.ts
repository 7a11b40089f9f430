import type { Statement } from "../metadata.ts";

/** By darktable's number, whose bits are: flip top and bottom, flip left and right, swap the axes. */
const EXIF_ORIENTATIONS = ["1", "4", "2", "3", "5", "6", "8", "7"];

function attributeOf(step: string, name: string): string | undefined {
  return new RegExp(`darktable:${name}="([^"]*)"`).exec(step)?.[1];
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
  return {
    metadata: flip ? { XmpOrientation: EXIF_ORIENTATIONS[Number(flip)] } : {},
    ...((inForce("crop") ?? inForce("clipping")) && { hasUnappliedCrop: true }),
  };
}

/** For the stem of a duplicate's sidecar, `a_01.nef`, the name of its picture. */
export function sourceOfDuplicate(stem: string): string | undefined {
  const [, start, extension] = /^(.+)_\d\d(\.\w+)$/s.exec(stem) ?? [];
  return start && start + String(extension);
}
