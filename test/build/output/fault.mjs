// Loaded into a build with --import. It strikes halfway through the first write to a path that matches FAULT_AT:
// FAULT=kill ends the process there, and FAULT=full fails that write and all later ones, as a full disk does.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { FAULT, FAULT_AT } = process.env;
let hasStruck = false;

function strike(path, writeHalf) {
  if (!hasStruck && !new RegExp(FAULT_AT).test(String(path))) return;
  if (!hasStruck) {
    hasStruck = true;
    writeHalf?.();
  }
  if (FAULT === "kill") process.kill(process.pid, "SIGKILL");
  throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: "write", path });
}

function half(data) {
  const bytes = Array.isArray(data) ? Buffer.concat(data) : Buffer.from(data);
  return bytes.subarray(0, bytes.length / 2);
}

const real = { ...fs };
const writeHalfOf = (path, data, flag) => () => {
  const descriptor = real.openSync(path, flag);
  real.writeSync(descriptor, half(data));
  real.closeSync(descriptor);
};

function before(owner, name, hook) {
  const original = owner[name];
  owner[name] = (...args) => (hook(...args), original(...args));
}

before(fs, "writeFileSync", (path, data) => strike(path, writeHalfOf(path, data, "w")));
before(fs, "appendFileSync", (path, data) => strike(path, writeHalfOf(path, data, "a")));
before(fs.promises, "writeFile", (path, data) => strike(path, writeHalfOf(path, data, "w")));
before(fs, "copyFileSync", (from, to) => strike(to, writeHalfOf(to, real.readFileSync(from), "w")));
before(fs, "linkSync", (_, to) => strike(to));
if (FAULT === "kill") before(fs, "rmSync", (path) => strike(path));
syncBuiltinESMExports();
