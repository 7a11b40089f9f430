// The crop that Lightroom and Camera Raw write into XMP.
import type { StatedCrop, Statement } from "../metadata.ts";
import { CROP_TAGS } from "../tags/tags.ts";

export function lightroomCrop(valuesOf: (tag: string) => string[]): Pick<Statement, "crop" | "isCropped" | "isExport"> {
  const [hasCrop, isApplied] = [CROP_TAGS.hasCrop, CROP_TAGS.isApplied].map((tags) =>
    tags.flatMap(valuesOf)[0]?.toLowerCase(),
  );
  const numbersOf = (tags: string[]): number[] => tags.map((tag) => Number(valuesOf(tag)[0]));
  const [left = NaN, top = NaN, right = NaN, bottom = NaN] = numbersOf(CROP_TAGS.edges);
  const degrees = Number(CROP_TAGS.angle.flatMap(valuesOf)[0] ?? 0);
  // The crop is then one of a picture that has been bent, in a way that only Lightroom knows.
  const isBent = numbersOf(CROP_TAGS.perspective).some(Boolean);
  const isKnown = hasCrop === "true" && !isBent && [left, top, right, bottom, degrees].every(Number.isFinite);
  const crop: StatedCrop = { edges: [left, top, right, bottom], degrees };
  return {
    ...(hasCrop !== undefined && { isCropped: hasCrop === "true" && isApplied !== "true" }),
    ...(isKnown && { crop }),
    ...(isApplied === "true" && { isExport: true }),
  };
}
