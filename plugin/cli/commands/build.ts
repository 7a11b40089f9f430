import { Command } from "commander";
import { buildWithEleventy } from "../../eleventy/on-demand.ts";
import { example } from "../run.ts";
import { CACHE_FLAG, CONFIG_FLAG, DOWNLOADS_FLAG, settingsFor, TITLE_FLAG, VIDEOS_FLAG } from "../settings.ts";
import { withWildcards } from "../wildcards.ts";

interface Flags {
  output: string;
  pathPrefix: string;
}

export function buildCommand(): Command {
  return new Command("build")
    .description("turn an archive, or a folder of photographs, into a site")
    .argument("<archive...>", "the folder or folders to read", withWildcards)
    .option("-o, --output <folder>", "where to write the site", "_site")
    .option(...TITLE_FLAG)
    .option(...CONFIG_FLAG)
    .option(...VIDEOS_FLAG)
    .option(...DOWNLOADS_FLAG)
    .option(...CACHE_FLAG)
    .option("--path-prefix <path>", "the site's path on its host, such as /photos/", "/")
    .option("--strict", "fail on warnings")
    .option("--quiet", "show no progress and no summary")
    .addHelpText("after", example("photoml build ~/Pictures/2024 -o site"))
    .action(async (archive: string[], { output, pathPrefix, ...flags }: Flags) => {
      const settings = await settingsFor(archive, flags);
      const { buildSite } = await import("../../build/build-site.ts");
      await buildSite({ settings, output, pathPrefix }, buildWithEleventy);
    });
}
