import { InputError, Problems } from "./problems.ts";
import { causeOf, isSystemError } from "./system-error.ts";

/** Finds the input error inside Eleventy's wrapper errors. Undefined if the error is a bug and not bad input. */
export function inputErrorIn(error: unknown): InputError | undefined {
  if (error instanceof InputError) return error;
  if (isSystemError(error)) {
    const problems = new Problems();
    const hint = /^(ENOSPC|EDQUOT)$/.test(error.code ?? "")
      ? "Free some disk space and run it again. Finished work is kept."
      : undefined;
    problems.error("system", { file: error.path }, `cannot ${error.syscall}: ${causeOf(error)}`, hint);
    return new InputError(problems.all);
  }
  const inner =
    error instanceof Error ? ((error as { originalError?: unknown }).originalError ?? error.cause) : undefined;
  return inner ? inputErrorIn(inner) : undefined;
}
