import { formatDiagnostics } from "../../diagnostics/print.ts";
import { InputError } from "../../diagnostics/problems.ts";
import { causeOf } from "../../diagnostics/system-error.ts";
import type { Failure } from "../protocol.ts";
import { elementLabels } from "../strings/elements.ts";
import { filled } from "../strings/filled.ts";
import { STRINGS, type Language } from "../strings/languages.ts";
import { Refusal } from "./refusal.ts";

export function reportOf(error: unknown): string {
  return error instanceof InputError ? formatDiagnostics(error.diagnostics) : causeOf(error);
}

/** What the page is told of an error. Only a `failed` action is worth trying again as it is. */
export function failureOf(error: unknown, language: Language): Failure {
  if (error instanceof Refusal) return { status: "refused", message: error.messageIn(language), key: error.key };
  const diagnostics = error instanceof InputError ? error.diagnostics : [];
  const invalid = diagnostics.find(({ code }) => code === "invalid-edit");
  if (invalid) {
    const labels = elementLabels(language);
    const message = `${invalid.message}. ${invalid.hint ?? ""}`.trim();
    return {
      status: "refused",
      message: message.replace(/<([\w-]+)>/g, (_, name: string) => `“${labels[name] ?? name}”`),
    };
  }
  const unwritable = diagnostics.find(({ code }) => code === "unwritable");
  if (!unwritable) return { status: "failed", message: reportOf(error) };
  const cause = unwritable.message.replace(/^.*?: /, "");
  const message = `${filled(STRINGS[language].refusals.unwritable, unwritable.file ?? "")} (${cause})`;
  return { status: "failed", message };
}
