import { formatDiagnostics } from "../diagnostics/print.ts";
import { inputErrorIn } from "../diagnostics/input-error.ts";

/** Eleventy prints an error's message and its stack. For bad input, the stack is only noise, so it is removed. */
export function rethrowForEleventy(error: unknown): never {
  const inputError = inputErrorIn(error);
  throw inputError
    ? Object.assign(inputError, { message: formatDiagnostics(inputError.diagnostics), stack: "" })
    : error;
}

/** Wraps a listener for one of Eleventy's events. */
export function explainingErrors<Details>(
  listener: (details: Details) => unknown,
): (details: Details) => Promise<unknown> {
  return (details) => Promise.resolve(details).then(listener).catch(rethrowForEleventy);
}
