import { Command } from "commander";
import { printDiagnostics, sortDiagnostics } from "../../diagnostics/print.ts";
import { example } from "../run.ts";
import { CACHE_FLAG, CONFIG_FLAG, settingsFor, VIDEOS_FLAG } from "../settings.ts";
import { withWildcards } from "../wildcards.ts";

export function checkCommand(): Command {
  return new Command("check")
    .description("list every problem in an archive, and what its site would reveal; builds nothing")
    .argument("<archive...>", "the folder or folders to read", withWildcards)
    .option("--json", "print the result as JSON")
    .option(...CONFIG_FLAG)
    .option(...VIDEOS_FLAG)
    .option(...CACHE_FLAG)
    .option("--accept", "list the pictures whose private marks have vanished, and let builds publish them")
    .option("--strict", "fail on warnings")
    .addHelpText("after", example("photoml check archive"))
    .action(async (archive: string[], { json, accept, ...flags }: { json?: boolean; accept?: boolean }) => {
      const { checkArchive, describeCheck } = await import("../../catalogue/check.ts");
      const result = await checkArchive(await settingsFor(archive, flags), accept);
      if (json) console.log(JSON.stringify({ ...result, problems: sortDiagnostics(result.problems) }, undefined, 2));
      else {
        printDiagnostics(result.problems);
        console.log(describeCheck(result));
      }
      if (result.errors > 0) process.exitCode = 1;
    });
}
