import { CommanderError, type Command } from "commander";
import { printDiagnostics } from "../diagnostics/print.ts";
import { inputErrorIn } from "../diagnostics/input-error.ts";

const BAD_INPUT = 1;
const WRONG_USAGE = 2;

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().showHelpAfterError("Run it with --help to see how it is used.");
  command.commands.forEach(throwInsteadOfExiting);
}

/** Runs a command on the process's arguments, and turns failures into messages and exit codes. */
export async function run(command: Command): Promise<void> {
  // EPIPE is no failure: a program such as `head` has stopped reading.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : BAD_INPUT));
  throwInsteadOfExiting(command);
  try {
    await command.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode ??= error.exitCode === 0 ? 0 : WRONG_USAGE;
      return;
    }
    const bad = inputErrorIn(error);
    if (!bad) throw error;
    printDiagnostics(bad.diagnostics);
    process.exitCode ??= BAD_INPUT;
  }
}

/** Ends a command's help. */
export function example(...lines: string[]): string {
  return `\nExample:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
