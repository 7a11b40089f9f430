import { textOf, element, type XmlNode } from "../../xml/tree.ts";
import type { Markup } from "./markup.ts";

// Writes a changed text so that what did not change keeps its spelling: references, CDATA sections and line breaks.

/** The smallest part of a text that is kept or replaced whole. A comment is one with no `text`. */
export interface Unit {
  written: string;
  text: string;
}

const UNIT = /<!\[CDATA\[(.*?)\]\]>|&([^;]+);|[ \t\r\n]+|.\p{M}*/gsu;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** As a record has it, where only a blank line is more than a space. */
function asRead(text: string): string {
  const spaced = (space: string): string => (space.split(/\r\n?|\n/).length > 2 ? "\n\n" : " ");
  return text.replace(/[ \t\r\n]+/g, spaced).normalize("NFC");
}

/** `run` is text as the file has it. `entity` gives what a reference stands for. */
export function unitsOf(run: string, entity: (name: string) => readonly XmlNode[]): Unit[] {
  return [...run.matchAll(UNIT)].map(([written, quoted, name]) => ({
    written,
    text: asRead(name === undefined ? (quoted ?? written) : textOf(element("", {}, entity(name)))),
  }));
}

/** Where an entity's text stands again, but not inside another word: `&sea;` is no part of "research". */
function placeOf({ text: wanted }: Unit, text: string): number {
  const isOneCharacter = [...wanted].length === 1;
  for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
    if (isOneCharacter || !WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + wanted.length))) return at;
  }
  return -1;
}

/** The stretch between the first change and the last. Its references are used again, and its comments stay. */
function between(old: Unit[], text: string, markup: Markup): string {
  let written = "";
  let rest = text;
  for (const unit of old.filter((unit) => unit.text !== "" && unit.written.startsWith("&"))) {
    const at = placeOf(unit, rest);
    if (at < 0) continue;
    written += markup.text(rest.slice(0, at)) + unit.written;
    rest = rest.slice(at + unit.text.length);
  }
  const comments = old.filter((unit) => unit.text === "").map((unit) => unit.written);
  return written + markup.text(rest) + comments.join("");
}

/** The markup for `text`, in place of `old`. */
export function changedText(old: Unit[], text: string, markup: Markup): string {
  let rest = text;
  let [from, to] = [0, old.length];
  for (let unit = old[from]; unit && rest.startsWith(unit.text); unit = old[++from]) {
    rest = rest.slice(unit.text.length);
  }
  // A bare ">" is written again, because after a new "]]" it would end the text.
  for (let unit = old[to - 1]; unit && to > from && unit.written !== ">"; unit = old[--to - 1]) {
    if (!rest.endsWith(unit.text)) break;
    rest = rest.slice(0, rest.length - unit.text.length);
  }
  const asWritten = (units: Unit[]): string => units.map(({ written }) => written).join("");
  return asWritten(old.slice(0, from)) + between(old.slice(from, to), rest, markup) + asWritten(old.slice(to));
}
