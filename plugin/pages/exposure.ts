import type { Frame, Group } from "../catalogue/model/model.ts";
import type { Field, Film, Measure } from "../photoml/records.ts";
import { formatDuration } from "../photoml/values/time.ts";
import { line } from "./titles.ts";
import type { Words } from "./templates/words.ts";

type Figure = Field<number> | undefined;

const NO_BREAK = "\u00a0";

/** Formats a numeric field. If its text could not be parsed as a number, returns the text unchanged. */
export function figure(field: Figure, format: (value: number) => string): string | undefined {
  return field?.value === undefined ? field?.text || undefined : format(field.value);
}

export function aperture(field: Figure, words: Words): string | undefined {
  return figure(field, (value) => `f/${words.number(value)}`);
}

export function shutter(field: Figure, words: Words): string | undefined {
  const isWrittenAsFraction = field?.text.includes("/");
  return figure(field, (seconds) => {
    if (seconds >= 120 && seconds % 60 === 0) return `${words.number(seconds / 60)}${NO_BREAK}min`;
    const isFraction = seconds < 0.25 || (seconds < 1 && isWrittenAsFraction);
    const denominator = 1 / seconds;
    const time = isFraction
      ? `1/${words.number(Number(denominator.toFixed(denominator < 10 ? 1 : 0)))}`
      : words.number(seconds);
    return `${time}${NO_BREAK}s`;
  });
}

export function measure(field: Measure | undefined, words: Words): string | undefined {
  const units = field?.units?.replace(/^[CF]$/, "°$&");
  return figure(field, (value) => words.number(value) + (units ? NO_BREAK + units : ""));
}

export function stops(field: Figure, words: Words): string | undefined {
  return figure(
    field,
    (value) => `${value > 0 ? "+" : value < 0 ? "−" : ""}${words.number(Math.abs(value))}${NO_BREAK}EV`,
  );
}

export function speed(field: Figure, words: Words): string | undefined {
  return figure(field, (value) => `ISO${NO_BREAK}${words.number(value)}`);
}

export function duration(field: Figure): string | undefined {
  return figure(field, formatDuration);
}

/** In millimetres: as recorded, or else from the name of a prime lens ("50mm f/1.4", but not "24-70mm"). */
export function focalLengthOf({ focalLength, lens, internal }: Frame): number | undefined {
  if (internal.hasFocalLength) return focalLength;
  const named = /(?<![\d.]|\d ?(?:mm)? ?[-–] ?)(\d+(?:\.\d+)?) ?mm\b(?! ?[-–] ?\d)/i.exec(lens ?? "")?.[1];
  return named ? Number(named) : undefined;
}

export function focalLength(frame: Frame, words: Words): string | undefined {
  const value = focalLengthOf(frame);
  return measure(frame.record.focus?.focalLength ?? (value ? { text: "", value, units: "mm" } : undefined), words);
}

/** `name`, with the box speed after it unless the name has it already: `Velvia 50`, `Portra 400`. */
export function withSpeed(name: string | undefined, film: Film | undefined): string | undefined {
  const boxSpeed = film?.speed?.value?.toString();
  return name && boxSpeed && !name.includes(boxSpeed) ? `${name} ${boxSpeed}` : name;
}

/** `f/11 · 1/30 s · 28 mm · Velvia 50`. */
export function exposureLine(frame: Frame, { record: { film }, film: fullName }: Group, words: Words): string {
  const { exposure } = frame.record;
  return line(
    aperture(exposure?.aperture, words),
    shutter(exposure?.shutter, words),
    focalLength(frame, words),
    withSpeed(film?.name?.text ?? fullName, film),
    frame.iso !== film?.speed?.value && speed(exposure?.ratedSpeed, words),
  );
}
