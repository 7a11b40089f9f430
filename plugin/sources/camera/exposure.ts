import type { Metadata } from "../metadata.ts";
import type { XmlElement } from "../../xml/tree.ts";
import { branch, decimal, leaf, numberIn, positiveIn, shutterOf } from "./values.ts";

// By their numbers in the EXIF standard, from 1.
export const PROGRAMS = [
  "manual",
  "program",
  "aperture priority",
  "shutter priority",
  "creative",
  "action",
  "portrait",
  "landscape",
];
export const METERING = ["average", "centre-weighted", "spot", "multi-spot", "matrix", "partial"];

/** EXIF's ISO tag has 16 bits, and this value stands for anything that does not fit. */
export const ISO_OVERFLOW = 65535;

export function exposureOf(metadata: Metadata): XmlElement | undefined {
  const flashFired = ((numberIn(metadata.Flash) ?? 0) & 1) === 1;
  const iso = [metadata.ISO, metadata.RecommendedExposureIndex]
    .map((text) => positiveIn(text, 1e7))
    .find((value) => value !== undefined && value !== ISO_OVERFLOW);
  return branch("exposure", [
    leaf("aperture", decimal(positiveIn(metadata.FNumber, 2000), 2)),
    leaf("shutter", shutterOf(positiveIn(metadata.ExposureTime, 1e8))),
    leaf("exp-comp", compensation(metadata.ExposureCompensation)),
    leaf("flash", flashFired ? "fired" : undefined),
    leaf("flash-comp", flashFired ? compensation(metadata.FlashCompensation) : undefined),
    leaf("rated-speed", decimal(iso, 0)),
    leaf("mode", PROGRAMS[Number(metadata.ExposureProgram) - 1]),
    leaf("metering", METERING[Number(metadata.MeteringMode) - 1]),
  ]);
}

export function focusOf(metadata: Metadata): XmlElement | undefined {
  return branch("focus", [
    leaf("focal-length", decimal(positiveIn(metadata.FocalLength, 1e5), 2)),
    leaf("focal-distance", decimal(positiveIn(metadata.SubjectDistance, 1e4), 3)),
  ]);
}

/** No compensation is not worth a row. */
function compensation(text: string | undefined): string | undefined {
  const stops = numberIn(text) ?? 0;
  return Math.abs(stops) >= 0.01 && Math.abs(stops) < 100 ? decimal(stops, 2) : undefined;
}
