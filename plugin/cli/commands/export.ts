import { Command, Option } from "commander";
import { csvRow } from "../../import/tables/write-csv.ts";
import { printDiagnostics } from "../../diagnostics/print.ts";
import { progressOnStderr } from "../../diagnostics/progress.ts";
import { example } from "../run.ts";
import { CACHE_FLAG, CONFIG_FLAG, settingsFor, VIDEOS_FLAG } from "../settings.ts";
import { withWildcards } from "../wildcards.ts";

export function exportCommand(): Command {
  return new Command("export")
    .description("print one record a frame, with just what the site may publish")
    .argument("<archive...>", "the folder or folders to read", withWildcards)
    .addOption(new Option("--format <format>", "what to print").choices(["json", "csv"]).default("json"))
    .option(...CONFIG_FLAG)
    .option(...VIDEOS_FLAG)
    .option(...CACHE_FLAG)
    .option("--private", "also unpublished frames, exact positions, people's names and the pictures' paths")
    .addHelpText("after", example("photoml export archive --format csv > frames.csv"))
    .action(
      async (
        archive: string[],
        { format, private: withPrivate = false, ...flags }: { format: string; private?: boolean },
      ) => {
        const settings = await settingsFor(archive, flags);
        const { withExistingCache, withRun } = await import("../../catalogue/load.ts");
        const { exportFrames, EXPORT_KEYS } = await import("../../catalogue/export.ts");
        await withRun({ ...withExistingCache(settings), progress: progressOnStderr() }, async (run) => {
          const frames = await exportFrames(run, withPrivate);
          printDiagnostics(run.problems.all);
          if (format === "json") console.log(JSON.stringify(frames, undefined, 2));
          else
            process.stdout.write(
              [EXPORT_KEYS, ...frames.map((frame) => EXPORT_KEYS.map((key) => frame[key]))].map(csvRow).join(""),
            );
        });
      },
    );
}
