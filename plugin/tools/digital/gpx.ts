import type { Problems } from "../../diagnostics/problems.ts";
import { readDocument } from "../../dtd/read-document.ts";
import { childElements, localName, textOf, type XmlElement } from "../../xml/tree.ts";
import { clockOf, instantOf } from "./clock.ts";

export interface TrackPoint {
  /** In milliseconds since 1970. */
  time: number;
  latitude: number;
  longitude: number;
  altitude?: number;
}

function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return childElements(parent).filter((child) => localName(child) === name);
}

function textIn(parent: XmlElement, name: string): string | undefined {
  return childrenNamed(parent, name).map(textOf)[0]?.trim() || undefined;
}

function numberUpTo(limit: number, text: string | undefined): number | undefined {
  // Some loggers write numbers in their user's locale.
  const value = Number(text?.trim().replace(",", ".") || NaN);
  return Math.abs(value) <= limit ? value : undefined;
}

function readPoint(point: XmlElement, problems: Problems): TrackPoint[] {
  const written = textIn(point, "time");
  if (written === undefined) return [];
  const clock = clockOf(written);
  const [latitude, longitude] = [numberUpTo(90, point.attributes.lat), numberUpTo(180, point.attributes.lon)];
  if (!clock) {
    problems.error("bad-track", point, `"${written}" is not a date and time`, "Write it as 2024-05-01T08:30:00Z.");
  } else if (latitude === undefined || longitude === undefined) {
    problems.error("bad-track", point, "this point has no position", "Give it lat and lon in degrees, or remove it.");
  } else if (latitude !== 0 || longitude !== 0) {
    // GPX's times are in UTC, and a receiver with no fix reports 0, 0.
    const time = instantOf(clock.shown, clock.zone ?? "Z");
    return [{ time, latitude, longitude, altitude: numberUpTo(1e6, textIn(point, "ele")) }];
  }
  return [];
}

/** The timed track points of a GPX 1.0 or 1.1 file. */
export function readGpx(bytes: Uint8Array, file: string, problems: Problems): TrackPoint[] {
  const root = readDocument(bytes, { file, problems, mayRead: () => false })?.root;
  if (!root) return [];
  if (!/(^|:)gpx$/.test(root.name)) {
    problems.error("bad-track", root, `the root is <${root.name}>, so this is not GPX`, "Export the track as GPX.");
    return [];
  }
  const points = childrenNamed(root, "trk")
    .flatMap((track) => childrenNamed(track, "trkseg"))
    .flatMap((segment) => childrenNamed(segment, "trkpt"));
  if (!points.some((point) => textIn(point, "time"))) {
    const hint = "Export the recorded track with its times; a planned route has none.";
    problems.error("bad-track", { file }, "this file has no track points with a time", hint);
  }
  return points.flatMap((point) => readPoint(point, problems));
}
