import { counted, printable } from "../diagnostics/print.ts";
import { InputError, type Diagnostic } from "../diagnostics/problems.ts";
import { progressOnStderr } from "../diagnostics/progress.ts";
import { describeLeftOut, load, withExistingCache, withRun, type LeftOut, type Loaded } from "./load.ts";
import type { Settings } from "./options.ts";
import type { HeldBack } from "./privacy/held-back.ts";

/** What a visitor would learn. */
export interface Revealed {
  frames: number;
  positions: number;
  coordinates: Settings["privacy"]["coordinates"];
  people: number;
  /** The private elements that `privacy.reveal` lets through. */
  fields: string[];
}

export interface CheckResult {
  errors: number;
  warnings: number;
  problems: readonly Diagnostic[];
  /** Absent when there are errors. */
  reveals?: Revealed;
  leftOut?: LeftOut;
  heldBack?: HeldBack[];
  /** The pictures that an earlier build held back, and that the next will publish. */
  released?: string[];
}

function revealedBy({ catalogue: { frames, indexes } }: Loaded, { privacy }: Settings): Revealed {
  return {
    frames: frames.length,
    positions: frames.filter(({ latitude }) => latitude !== undefined).length,
    coordinates: privacy.coordinates,
    people: indexes.person?.terms.length ?? 0,
    fields: privacy.reveal,
  };
}

function withCounts(problems: readonly Diagnostic[]): CheckResult {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  return { errors, warnings: problems.length - errors, problems };
}

/** Does all that a build does before it encodes pictures. With `accepts`, pictures whose marks are lost may be published. */
export function checkArchive(settings: Settings, accepts = false): Promise<CheckResult> {
  return withRun({ ...withExistingCache(settings), progress: progressOnStderr() }, async (run) => {
    try {
      const loaded = await load(run, "plan", accepts ? "accept" : "check");
      const { leftOut, heldBack } = loaded;
      return {
        ...withCounts(run.problems.all),
        reveals: revealedBy(loaded, settings),
        leftOut,
        heldBack,
        released: loaded.released.names,
      };
    } catch (error) {
      if (error instanceof InputError) return withCounts(error.diagnostics);
      throw error;
    }
  });
}

export function describeCheck({ errors, warnings, reveals, leftOut, released = [] }: CheckResult): string {
  const found = `${counted(errors, "error")}, ${counted(warnings, "warning")}.`;
  if (!reveals || !leftOut) return found;
  const exactness = reveals.coordinates === "exact" ? " (exact)" : " (rounded to two decimals, about 1 km)";
  const parts = [
    counted(reveals.frames, "frame"),
    counted(reveals.positions, "position") + (reveals.positions > 0 ? exactness : ""),
    counted(reveals.people, "named person", "named people"),
    ...reveals.fields.map((field) => `every <${field}>`),
  ];
  const listed =
    released.length > 0
      ? ["Held back before, and published by the next build:", ...released.map((name) => `  ${printable(name)}`)]
      : [];
  return [found, ...describeLeftOut(leftOut), ...listed, `The site will reveal ${parts.join(", ")}.`].join("\n");
}
