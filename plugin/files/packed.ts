// Values that are kept as compressed bytes until they are asked for. A frame's record takes a tenth of the memory so.
import { deflateRawSync, inflateRawSync } from "node:zlib";

/** Plain data, so that it can be stored and sent to another thread. */
export interface PackedList {
  bytes: Uint8Array;
}

/** One value of a list. `Value` is only its type. */
export interface Packed<Value> {
  list: PackedList;
  index: number;
  type?: Value;
}

/** Work goes through the frames in order, so a few lists serve many calls. */
const MOST_UNPACKED = 32;
const unpacked = new Map<PackedList, unknown[]>();

/** `texts` has each value as JSON. */
export function pack<Value>(texts: string[]): { list: PackedList; at(index: number): Packed<Value> } {
  const list = { bytes: new Uint8Array(deflateRawSync(`[${texts.join()}]`, { level: 1 })) };
  return { list, at: (index) => ({ list, index }) };
}

export function isPacked<Value extends object>(value: Value | Packed<Value>): value is Packed<Value> {
  return "list" in value && "index" in value;
}

export function unpack<Value>({ list, index }: Packed<Value>): Value {
  let values = unpacked.get(list);
  if (!values) {
    for (const oldest of unpacked.keys()) if (unpacked.size >= MOST_UNPACKED) unpacked.delete(oldest);
    values = JSON.parse(inflateRawSync(list.bytes).toString()) as unknown[];
    unpacked.set(list, values);
  }
  return values[index] as Value;
}
