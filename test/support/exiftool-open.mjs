// The system's ExifTool takes a quarter of a second to start, and a hundredth to tag a file.
import { spawn } from "node:child_process";
import { on } from "node:events";
import { tmpdir } from "node:os";

const child = spawn("exiftool", ["-stay_open", "True", "-@", "-"], {
  cwd: tmpdir(),
  stdio: ["pipe", "ignore", "pipe"],
});
const chunks = on(child.stderr.setEncoding("utf8"), "data");
process.on("exit", () => child.kill());

/** Its arguments come a line each. In this form they keep their line breaks and outer spaces. */
const asLine = (argument) =>
  /[\r\n]|^\s|= |\s$/.test(argument) ? `#[CSTR]${JSON.stringify(argument).slice(1, -1)}` : argument;

/** Paths must be absolute. */
export async function runExifTool(args) {
  child.stdin.write([...args.map(asLine), "-echo4", "{status ${status}}", "-execute\n"].join("\n"));
  for (let stderr = ""; ;) {
    stderr += (await chunks.next()).value[0];
    const end = /\{status (\d+)\}\s*$/.exec(stderr);
    if (end) return { status: Number(end[1]), stderr: stderr.slice(0, end.index) };
  }
}
