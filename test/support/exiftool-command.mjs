// A command for the warm process: it passes its arguments to the system's ExifTool, which stays open between runs.
import { runExifTool } from "./exiftool-open.mjs";

const { status, stderr } = await runExifTool(process.argv.slice(2));
process.stderr.write(stderr);
process.exitCode = status;
