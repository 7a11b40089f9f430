// A frame's record, as it is held between reading and pages. Most stay packed, and are known by a summary.
import { isPacked, unpack, type Packed } from "../../files/packed.ts";
import type { Field, FrameRecord } from "../../photoml/records.ts";

export type HeldRecord = FrameRecord | Packed<FrameRecord>;

export function wholeRecord(record: HeldRecord): FrameRecord {
  return isPacked(record) ? unpack(record) : record;
}

/** What lists, indexes and pictures need of a record, so that only a frame's own page needs the whole. */
export interface RecordSummary {
  date?: string;
  edtf?: string;
  time?: string;
  zone?: string;
  caption?: string;
  description?: string;
  camera?: string;
  lens?: string;
  photographer?: string;
  genre?: string;
  event?: string;
  keywords: string[];
  people: string[];
  place: string[];
  aperture?: number;
  shutter?: number;
  /** Null for one that was not understood. */
  ratedSpeed?: number | null;
  focalLength?: number;
  /** Also one that was not understood. */
  hasFocalLength: boolean;
  latitude?: number;
  longitude?: number;
  score?: number;
  /** Where the country and the city are in `place`, or -1. */
  countryLevel: number;
  cityLevel: number;
  /** How far off its position may be, in metres. */
  uncertainty?: number;
  copyright?: string;
  /** The language of the caption, or of the description where there is none. */
  titleLang?: Field["lang"];
  edgeNumber?: string;
  /** The frame that its position was estimated from. */
  estimatedFrom?: { groupId?: string; frameId?: string };
  /** Differs for any two records that differ. */
  digest: string;
}

/**
 * What is worked out when a PhotoML file is read, so that later builds need not unpack its records. The privacy step
 * uses `record` only for a frame that it publishes, and in which no other frame's privacy changes anything.
 */
export interface Prepared {
  /** Of the record as it is written. */
  privateKeyword?: string;
  people?: string[];
  /** Without its private fields, and with its position as it may be published. */
  record: Packed<FrameRecord>;
  summary: RecordSummary;
}
