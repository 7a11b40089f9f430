// Makes the object that templates see of a frame, whose record is unpacked only when it is read.
import { shortDigestOf } from "../../files/digest.ts";
import type { FrameRecord } from "../../photoml/records.ts";
import { wholeRecord } from "../archive/records.ts";
import type { Frame, FrameInternals } from "./model.ts";

/** Every frame has these same functions, so that all frames have one shape for the JavaScript engine. */
const RECORD: PropertyDescriptor = {
  enumerable: true,
  get(this: Frame): FrameRecord {
    return wholeRecord(this.internal.record);
  },
  set(this: Frame, record: FrameRecord): void {
    Object.assign(this.internal, { record, recordDigest: shortDigestOf(JSON.stringify(record)) });
  },
};

/** `internal` is not enumerable, so it is in no copy or JSON that a user makes of the frame. */
export function asFrame(keys: Omit<Frame, "record" | "internal">, internal: FrameInternals): Frame {
  Object.defineProperty(keys, "internal", { value: internal });
  return Object.defineProperty(keys, "record", RECORD) as Frame;
}
