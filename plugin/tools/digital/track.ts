import type { Problems } from "../../diagnostics/problems.ts";
import { merge } from "../../photoml/merge.ts";
import { element, find, type XmlElement } from "../../xml/tree.ts";
import { exposureDateOf } from "../../sources/camera/camera.ts";
import { branch, dateAndTime, decimal, leaf } from "../../sources/camera/values.ts";
import { clockOf, instantOf } from "./clock.ts";
import type { TrackPoint } from "./gpx.ts";
import type { GivenPicture } from "./picture.ts";

const MINUTE = 60_000;
/** Across a longer gap the logger was off, so the route is not known. */
const LONGEST_GAP = 30 * MINUTE;
/** At the start, the end or a gap of the track, the nearest point is used if it is this close in time. */
const MAX_EXTRAPOLATION = 5 * MINUTE;

const inUtc = (time: number): string => `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;
/** Into -180 to 180, for a track that crosses the date line. */
const wrapLongitude = (degrees: number): number => ((degrees + 540) % 360) - 180;

function interpolate(before: TrackPoint, after: TrackPoint, time: number): TrackPoint {
  const fraction = (time - before.time) / (after.time - before.time);
  const [from, to] = [before.altitude, after.altitude];
  return {
    time,
    latitude: before.latitude + fraction * (after.latitude - before.latitude),
    longitude: wrapLongitude(before.longitude + fraction * wrapLongitude(after.longitude - before.longitude)),
    altitude: from === undefined || to === undefined ? undefined : from + fraction * (to - from),
  };
}

function coordinatesOf({ time, latitude, longitude, altitude }: TrackPoint): XmlElement {
  return element("coordinates", {}, [
    leaf("latitude", decimal(latitude, 7)),
    leaf("longitude", decimal(longitude, 7)),
    leaf("altitude", decimal(altitude, 1)),
    element("measurement", { association: "delayed" }, dateAndTime(new Date(time).toISOString())),
  ]);
}

/** A GPS track, which gives frames their positions by their times. */
export class Track {
  readonly #points: TrackPoint[];

  constructor(points: TrackPoint[]) {
    this.#points = points.toSorted((a, b) => a.time - b.time);
  }

  /** The frame with the track's position for the moment of its exposure. One that has a position keeps it. */
  position(frame: XmlElement, { file, metadata }: GivenPicture, problems: Problems): XmlElement {
    if (find(frame, "scene", "location", "coordinates")) return frame;
    const clock = find(frame, "scene", "occasion", "time") && clockOf(exposureDateOf(metadata));
    if (!clock) {
      problems.warning("no-position", { file }, "this has no time of exposure, so the track gives it no position");
      return frame;
    }
    if (!clock.zone) {
      const hint = "Say which zone the camera's clock was set to, such as --zone +02:00.";
      problems.error("no-zone", undefined, "a picture's time has no zone, so it cannot be found on the track", hint);
      return frame;
    }
    const time = instantOf(clock.shown, clock.zone);
    const point = this.#pointAt(time);
    if (!point) {
      const [first, last] = [this.#points[0], this.#points.at(-1)];
      const span = first && last ? `The track runs from ${inUtc(first.time)} to ${inUtc(last.time)}. ` : "";
      const hint = `${span}If the camera's clock was wrong, correct it with -t.`;
      problems.warning("no-position", { file }, `the track has no position for ${inUtc(time)}`, hint);
      return frame;
    }
    return merge(frame, branch("frame", [branch("scene", [branch("location", [coordinatesOf(point)])])]));
  }

  #pointAt(time: number): TrackPoint | undefined {
    let [low, high] = [0, this.#points.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const point = this.#points[middle];
      if (point && point.time < time) low = middle + 1;
      else high = middle;
    }
    const [before, after] = [this.#points[low - 1], this.#points[low]];
    if (after?.time === time) return after;
    if (before && after && after.time - before.time <= LONGEST_GAP) return interpolate(before, after, time);
    return [before, after].find((point) => point && Math.abs(point.time - time) <= MAX_EXTRAPOLATION);
  }
}
