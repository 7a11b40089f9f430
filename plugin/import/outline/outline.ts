import { locate, type Position } from "../../diagnostics/position.ts";
import { element, type XmlElement } from "../../xml/tree.ts";
import type { FieldName } from "../fields/vocabulary.ts";

/** One value, as typed. An empty one ends an ongoing value. */
export interface Entry {
  label: string;
  field: FieldName;
  text: string;
  at: Position;
}

export interface OutlineFrame {
  id: string;
  at: Position;
  /** Its own values, and the ongoing values at its line. */
  entries: Entry[];
}

export interface OutlineRoll {
  id: string;
  at: Position;
  entries: Entry[];
  frames: OutlineFrame[];
}

function listed(name: string, { id, entries }: OutlineFrame, rest: XmlElement[] = []): XmlElement {
  const values = entries.map(({ label, text, at }) =>
    element("value", { label, line: String(locate(at).line) }, [text]),
  );
  return element(name, { id }, [...values, ...rest]);
}

/** `-x`: which line gave which value to which frame. */
export function outlineAsXml(rolls: OutlineRoll[]): XmlElement {
  const framesOf = ({ frames }: OutlineRoll): XmlElement[] => frames.map((frame) => listed("frame", frame));
  return element(
    "outline",
    {},
    rolls.map((roll) => listed("roll", roll, framesOf(roll))),
  );
}
