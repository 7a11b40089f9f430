import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

/** Makes a 10-bit HEIC from a 16-bit PNG, with an `nclx` box, which Debian's heif-enc does not write. */
export function heicOf(png: string, primaries: number, transfer: number) {
  const path = `${png}.heic`;
  execFileSync("heif-enc", ["-q", "95", "-b", "10", "-o", path, png]);
  const file = readFileSync(path);
  const startOf = (type: string) => file.indexOf(type) - 4;
  const endOf = (type: string) => startOf(type) + file.readUInt32BE(startOf(type));
  const add = (at: number, bytes: number) => file.writeUInt32BE(file.readUInt32BE(at) + bytes, at);
  const colr = Buffer.from([0, 0, 0, 19, ...Buffer.from("colrnclx"), 0, primaries, 0, transfer, 0, 6, 0x80]);

  // The box becomes the last property, and the one picture is given it.
  const [ipcoEnd, ipmaEnd] = [endOf("ipco"), endOf("ipma")];
  let place = 1;
  for (let at = startOf("ipco") + 8; at < ipcoEnd; at += file.readUInt32BE(at)) place++;
  const firstProperty = startOf("ipma") + 19;
  file[firstProperty - 1]++;
  add(startOf("ipco"), colr.length);
  add(startOf("ipma"), 1);
  // The two boxes around those, and the offset of the pixels.
  for (const at of [startOf("iprp"), startOf("meta"), startOf("iloc") + 20]) add(at, colr.length + 1);
  const parts = [file.subarray(0, ipcoEnd), colr, file.subarray(ipcoEnd, ipmaEnd), Buffer.of(place)];
  writeFileSync(path, Buffer.concat([...parts, file.subarray(ipmaEnd)]));
  return path;
}
