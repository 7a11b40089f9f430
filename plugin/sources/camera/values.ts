import { FORBIDDEN_CHARACTERS } from "../../xml/characters.ts";
import { element, type XmlElement } from "../../xml/tree.ts";

type Attributes = Record<string, string | undefined>;

/** Cameras leave characters in their strings that XML cannot hold. */
export function cleanText(text: string | undefined): string | undefined {
  return text?.replace(FORBIDDEN_CHARACTERS, "").replace(/\r\n?/g, "\n").trim() || undefined;
}

/** An element that holds text, or nothing when there is none. */
export function leaf(name: string, text: string | undefined, attributes: Attributes = {}): XmlElement | undefined {
  const cleaned = cleanText(text);
  return cleaned === undefined ? undefined : element(name, attributes, [cleaned]);
}

/** An element that holds others, or nothing when there are none. */
export function branch(
  name: string,
  children: (XmlElement | undefined)[],
  attributes: Attributes = {},
): XmlElement | undefined {
  return children.some(Boolean) ? element(name, attributes, children) : undefined;
}

/** The number in a tag. Of several, as in "8 8 8", the first. */
export function numberIn(text: string | undefined): number | undefined {
  const value = Number(text?.split(/[\s,]/)[0] || NaN);
  return Math.abs(value) < 1e15 ? value : undefined;
}

/** Cameras write zero for what they do not know, and the largest integer for infinity. */
export function positiveIn(text: string | undefined, below: number): number | undefined {
  const value = numberIn(text);
  return value !== undefined && value > 0 && value < below ? value : undefined;
}

/** With no exponent and no trailing zeros. */
export function decimal(value: number | undefined, places: number): string | undefined {
  return value
    ?.toFixed(places)
    .replace(/(\.\d*?)0+$/, "$1")
    .replace(/\.$/, "")
    .replace(/^-0$/, "0");
}

/** As a camera shows it: a fraction up to a quarter of a second, and above that only for 1/3 and 1/2. */
export function shutterOf(seconds: number | undefined): string | undefined {
  if (seconds === undefined) return undefined;
  const divisor = Math.round(1 / seconds);
  const isFraction = seconds <= 0.25 || (divisor > 1 && Math.abs(seconds * divisor - 1) < 0.01);
  return isFraction ? `1/${divisor}` : decimal(seconds, 2);
}

const DATE_TIME =
  /^(\d{4})(?:[:/.-](\d\d)(?:[:/.-](\d\d))?)?(?:[ T]+(\d\d:\d\d(?::\d\d)?)(?:\.\d+)?\s*(Z|[+-]\d\d:?\d\d)?)?/;

/** `<date>` and `<time>`, as the clock showed them. A zero month or day means that it is not known. */
export function dateAndTime(text: string | undefined): (XmlElement | undefined)[] {
  const [, year, month = "00", day = "00", time, offset] = DATE_TIME.exec(text ?? "") ?? [];
  if (year === undefined || year === "0000" || month > "12") return [];
  if (month === "00") return [leaf("date", year)];
  if (day === "00") return [leaf("date", `${year}-${month}`)];
  if (Number(day) > new Date(Date.UTC(Number(year), Number(month), 0)).getUTCDate()) return [];

  const zone = offset === "Z" ? "+00:00" : offset?.replace(/:?(\d\d)$/, ":$1");
  return [
    leaf("date", `${year}-${month}-${day}`),
    /^([01]\d|2[0-3])(:[0-5]\d)+$/.test(time ?? "")
      ? leaf("time", time, { zone: /^[+-](0\d|1[0-4]):[0-5]\d$/.test(zone ?? "") ? zone : undefined })
      : undefined,
  ];
}
