import { Command, InvalidArgumentError } from "commander";
import { previewWithEleventy } from "../../eleventy/on-demand.ts";
import { example } from "../run.ts";
import { CACHE_FLAG, CONFIG_FLAG, DOWNLOADS_FLAG, settingsFor, TITLE_FLAG, VIDEOS_FLAG } from "../settings.ts";
import { withWildcards } from "../wildcards.ts";

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("preview the site on this computer, and reload it as the archive changes")
    .argument("<archive...>", "the folder or folders to read", withWildcards)
    .option("--port <number>", "the port to listen on", parsePort, 8080)
    .option(...TITLE_FLAG)
    .option(...CONFIG_FLAG)
    .option(...VIDEOS_FLAG)
    .option(...DOWNLOADS_FLAG)
    .option(...CACHE_FLAG)
    .addHelpText("after", example("photoml serve archive"))
    .action(async (archive: string[], { port, ...flags }: { port: number }) => {
      const settings = await settingsFor(archive, flags);
      const { serveSite } = await import("../../build/preview/server.ts");
      // Exiting, unlike being killed, ends the programs that make pictures.
      for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit());
      console.log(
        `Serving at ${await serveSite({ settings, pathPrefix: "/", withEleventy: previewWithEleventy }, port)} (Ctrl+C stops it)`,
      );
    });
}
