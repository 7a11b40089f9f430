import { Command, InvalidArgumentError, Option } from "commander";
import { readShift, type Shift } from "../../tools/digital/shift.ts";
import type { Track } from "../../tools/digital/track.ts";
import { printDiagnostics } from "../../diagnostics/print.ts";
import { Problems } from "../../diagnostics/problems.ts";
import { progressOnStderr } from "../../diagnostics/progress.ts";
import { readZone } from "../../photoml/values/time.ts";
import { NAME_TOKEN } from "../../xml/characters.ts";
import { example } from "../run.ts";
import { readInput } from "../streams.ts";
import { withWildcards } from "../wildcards.ts";

interface Flags extends Partial<Record<"b" | "i" | "f" | "d" | "r" | "x" | "s", boolean>> {
  g?: string;
  t?: Shift;
  zone?: string;
  gpx?: string[];
}

function parseGroupId(text: string): string {
  if (new RegExp(`^${NAME_TOKEN}$`, "u").test(text)) return text.normalize("NFC");
  throw new InvalidArgumentError("Use only letters, digits and . - _, as in 2024d007.");
}

function parseShift(text: string): Shift {
  const shift = readShift(text);
  if (shift) return shift;
  throw new InvalidArgumentError(
    "Write how much to add to the camera's time, as +1:00, -0:02:30, +1d2h or -1y2mo3w. Months are mo, and minutes min.",
  );
}

function parseZone(text: string): string {
  const zone = readZone(text);
  if (zone.value === undefined) throw new InvalidArgumentError(zone.hint);
  return zone.value.includes(":") ? zone.value : `${zone.value}:00`;
}

async function readTrack(names: string[], problems: Problems): Promise<Track> {
  const { readGpx } = await import("../../tools/digital/gpx.ts");
  const { Track } = await import("../../tools/digital/track.ts");
  const inputs = await Promise.all(names.map((name) => readInput(name, problems)));
  const points = inputs.flatMap((input) => (input ? readGpx(input.bytes, input.file, problems) : []));
  problems.throwIfErrors();
  return new Track(points);
}

async function describe(names: string[], { b, i, f, d, r, x, s, g, t, zone, gpx }: Flags): Promise<void> {
  const { readGivenPictures } = await import("../../tools/digital/given-pictures.ts");
  const { writeDescriptions } = await import("../../tools/digital/document.ts");
  const problems = new Problems();
  const track = gpx && (await readTrack(gpx, problems));
  const choice = { rawOnly: r, sidecars: x, skipHash: f };
  const pictures = await readGivenPictures(names, choice, problems, progressOnStderr());
  const form = i ? "tags" : d ? "images" : "groups";
  const options = { form, baseNames: b, fromNames: s, group: g, shift: t, zone, track } as const;
  const text = writeDescriptions(pictures, options, problems);
  problems.throwIfErrors();
  printDiagnostics(problems.all);
  process.stdout.write(text);
}

export function digitalCommand(): Command {
  return new Command("digital")
    .description("describe image files as PhotoML, from their metadata; private fields are kept")
    .usage("[-b] [-i] [-f] [-d] [-r] [-x] [-s | -g GROUP] [-t OFFSET] [--zone ZONE] [--gpx TRACK] IMAGE...")
    .argument("<image...>", "image files, or folders of them", withWildcards)
    .option("-b", "write base names in hrefs, for a file that will be saved beside the pictures")
    .option("-i", "print the intermediate XML: the tags as they were read")
    .option("-f", "be fast: skip the MD5s of each file and of its image data")
    .option("-d", "write digimage elements alone, for scans of frames that are described elsewhere")
    .option("-r", "skip a JPEG that sits beside its RAW")
    .option("-x", "read sidecars too, as a build does")
    .addOption(new Option("-s", "take ids from file names, such as 2001r31f08n02.tif").conflicts("g"))
    .option("-g <group>", "the group's id (default: the RollId tag, or else the folder's name)", parseGroupId)
    .option("-t <offset>", "add this to the camera's clock: +1:00, -0:02:30, +1d2h, -1y2mo3w", parseShift)
    .option("--zone <zone>", "the clock's offset from UTC, for pictures that record none: +02:00", parseZone)
    .addOption(
      new Option("--gpx <track>", "position frames from this GPS track; may be repeated")
        .argParser(withWildcards)
        .conflicts(["d", "i"]),
    )
    .addHelpText("after", example("pmldigital -b -g 2024d007 card/*.JPG > card/2024d007.xml"))
    .action(describe);
}
