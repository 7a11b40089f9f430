// Our two instructions inside a `digimage`: <?photoml-crop LEFT TOP RIGHT BOTTOM [DEGREES]?> and <?photoml-turn 90?>.
import { nearest } from "../diagnostics/nearest.ts";
import type { Problems } from "../diagnostics/problems.ts";
import { GENERATED, isElement, type XmlElement, type XmlInstruction, type XmlNode } from "../xml/tree.ts";

export const CROP_INSTRUCTION = "photoml-crop";
export const TURN_INSTRUCTION = "photoml-turn";

/** A rectangle, in fractions of the upright picture's width and height. */
export interface Crop {
  left: number;
  top: number;
  right: number;
  bottom: number;
  /** Tilts the rectangle clockwise about its centre. */
  degrees: number;
}

const TURNS = [90, 180, 270] as const;

/** Degrees clockwise. */
export type Turn = (typeof TURNS)[number];

/** How a picture is shown: first cropped, and then turned. */
export interface Framing {
  crop?: Crop;
  turn?: Turn;
  /** An instruction was not understood. It may have been meant to hide something, so the picture is not shown. */
  isUnclear?: true;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const HINTS = {
  [CROP_INSTRUCTION]: `Write left, top, right and bottom from 0 to 1, and any tilt in degrees: <?${CROP_INSTRUCTION} 0.1 0 0.9 0.75 -1.5?>.`,
  [TURN_INSTRUCTION]: `Write 90, 180 or 270, for degrees clockwise: <?${TURN_INSTRUCTION} 90?>.`,
};

type Target = keyof typeof HINTS;

/** The crop that an instruction's text gives, or else what is wrong with it. */
export function parseCrop(text: string): Crop | string {
  // A comma with no space after it may be a decimal comma, so it divides nothing.
  const words = text.split(/,?\s+/).filter(Boolean);
  const other = words.find((word) => !NUMBER.test(word));
  if (other !== undefined) return `"${other}" is not a number`;
  if (words.length < 4 || words.length > 5) return `it needs 4 or 5 numbers, and has ${words.length}`;

  const [left = 0, top = 0, right = 0, bottom = 0, degrees = 0] = words.map(Number);
  const outside = [left, top, right, bottom].find((edge) => edge < 0 || edge > 1);
  if (outside !== undefined) return `${outside} is not between 0 and 1`;
  if (right <= left) return "its right edge is not to the right of its left edge";
  if (bottom <= top) return "its bottom edge is not below its top edge";
  if (Math.abs(degrees) > 360) return "its tilt is over 360 degrees";
  return { left, top, right, bottom, degrees };
}

/** The turn that an instruction's text gives, or else what is wrong with it. A turn of 0 is none. */
export function parseTurn(text: string): Turn | undefined | string {
  const degrees = NUMBER.test(text.trim()) ? Number(text) : NaN;
  if (degrees === 0) return undefined;
  return TURNS.find((turn) => turn === degrees) ?? `"${text.trim()}" is not 90, 180 or 270`;
}

/** The text of a crop's instruction. Six decimals are less than a pixel of any picture. */
export function cropText({ left, top, right, bottom, degrees }: Crop): string {
  const numbers = [left, top, right, bottom, degrees].map((number) => Number(number.toFixed(6)));
  return (numbers.at(-1) === 0 ? numbers.slice(0, -1) : numbers).join(" ");
}

/** The instructions to put inside a `digimage`. */
export function framingInstructions({ crop, turn }: Framing): XmlInstruction[] {
  const at = { kind: "instruction", source: GENERATED, offset: 0 } as const;
  return [
    ...(crop ? [{ ...at, target: CROP_INSTRUCTION, text: cropText(crop) }] : []),
    ...(turn ? [{ ...at, target: TURN_INSTRUCTION, text: String(turn) }] : []),
  ];
}

/** Which of the two instructions a node is, or is a misspelling of. */
function meantTarget(node: XmlNode): Target | undefined {
  if (node.kind !== "instruction") return undefined;
  // With no space after the name, the first number is part of it.
  return nearest(node.target.replace(/[\d.]+$/, ""), Object.keys(HINTS)) as Target | undefined;
}

/** True for a misspelt one too. */
export function isFramingInstruction(node: XmlNode): node is XmlInstruction {
  return meantTarget(node) !== undefined;
}

/** Nothing for a `digimage` that has neither instruction. */
export function readFraming(image: XmlElement, problems?: Problems): Framing | undefined {
  const instructions = image.children.filter(isFramingInstruction);
  if (instructions.length === 0) return undefined;

  const framing: Framing = {};
  for (const node of instructions) {
    const refuse = (cause: string, hint: string): void => {
      problems?.slip(
        "bad-crop",
        node,
        `<?${node.target}?> is not understood: ${cause}; its picture is not shown`,
        hint,
      );
      framing.isUnclear = true;
    };
    const target = meantTarget(node) ?? CROP_INSTRUCTION;
    const value = target === CROP_INSTRUCTION ? parseCrop(node.text) : parseTurn(node.text);
    const isRepeated = instructions.find((other) => other.target === node.target) !== node;
    if (node.target !== target) refuse("there is no such instruction", `Did you mean <?${target}?>?`);
    else if (isRepeated) refuse("this <digimage> already has one", "Keep one. Give each crop a frame of its own.");
    else if (typeof value === "string") refuse(value, HINTS[target]);
    else if (typeof value === "number") framing.turn = value;
    else if (value) framing.crop = value;
  }
  return framing.isUnclear ? { isUnclear: true } : framing;
}

/**
 * Reports instructions that are not directly inside a picture's `digimage`. One directly inside a frame keeps that
 * frame's pictures off the site. Anywhere else, no one can say which pictures it was for, so it is an error.
 */
export function checkFramingPlaces(parent: XmlElement, problems: Problems, isInDefaults = false): void {
  for (const node of parent.children) {
    if (isElement(node)) checkFramingPlaces(node, problems, isInDefaults || node.name === "defaults");
    if (!isFramingInstruction(node) || (parent.name === "digimage" && !isInDefaults)) continue;
    const message = `<?${node.target}?> has no effect inside <${isInDefaults ? "defaults" : parent.name}>`;
    const hint = "Put it directly inside the <digimage> of each picture that it is for.";
    if (parent.name !== "frame" || isInDefaults) problems.error("misplaced-crop", node, message, hint);
    else problems.slip("misplaced-crop", node, `${message}; this frame's pictures are not shown`, hint);
  }
}
