import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bestName, FIELD_NAMES } from "../../plugin/import/fields/vocabulary.ts";
import { csvRow } from "../../plugin/import/tables/write-csv.ts";
import { command, photoml, xmllintValid } from "../support/commands.ts";
import { filesIn, read, temporaryFolder } from "../support/folders.ts";
import { describeWith, ROOT, testData } from "../support/needs.ts";
import { column, imported } from "./importing.ts";

const LOGS = join(import.meta.dirname, "logs");
const THREE_FRAMES = column("Caption", "a", "b", "c");

describeWith(["xmllint"], "what is written is valid", () => {
  test("for every format at once", () => {
    const cwd = temporaryFolder();
    const run = photoml(["import", ...readdirSync(LOGS).map((name) => join(LOGS, name)), "-o", "all.xml"], { cwd });
    expect(run.stderr).toContain('more than one roll is called "harbour-may"');
    expect(run.stderr).toContain("Wrote 18 frames of 10 rolls to all.xml.");
    expect(xmllintValid([join(cwd, "all.xml")])).toEqual({ status: 0, stderr: "" });
    expect(command("pmlvalid", ["all.xml"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("for any text in any column", () => {
    const names = FIELD_NAMES.map(bestName);
    const likely =
      "0|00|8|-1|5,6|1e-9|1/125|B|9:30|2024-05|3/5/24 9:05|45000|1.5, 2.5|a; b; c|Süd 東京|★★|+02|...".split("|");
    const value = fc.oneof(fc.constantFrom(...likely), fc.constantFrom(...likely), fc.string({ unit: "grapheme" }));
    const rows = fc.array(fc.array(value, { minLength: names.length, maxLength: names.length }), {
      minLength: 1,
      maxLength: 4,
    });
    const results = fc.sample(fc.tuple(fc.shuffledSubarray(names, { minLength: 8 }), rows), { seed: 5, numRuns: 120 });
    const files = results.map(([header, rows], index) => {
      const log = [header, ...rows.map((row) => row.slice(0, header.length))].map(csvRow).join("");
      return [`${index}.xml`, imported(log, { dates: "dmy" }).xml];
    });
    const folder = temporaryFolder(Object.fromEntries(files));
    expect(xmllintValid(files.map(([name]) => join(folder, name!)))).toEqual({ status: 0, stderr: "" });
  });
});

/** Exports an archive, imports that in place of its PhotoML, and exports again. */
function exportedTwice(archive: string) {
  const cwd = temporaryFolder();
  const exported = (folder: string) => photoml(["export", folder, "--format", "csv", "--private"], { cwd }).stdout;
  const first = exported(archive);
  cpSync(archive, join(cwd, "again"), { recursive: true, filter: (path) => !path.endsWith(".xml") });
  const run = photoml(["import", "-", "-o", "again/all.xml"], { cwd, input: first });
  expect(run.stderr).toMatch(/^Wrote \d+ frames/);
  return [first, exported("again")] as const;
}

describe("export to CSV, import and export again", () => {
  test("the sample archive", () => {
    const [first, second] = exportedTwice(join(ROOT, "sample-site/archive"));
    expect(second).toBe(first);
  });

  test("text that looks like something else", () => {
    const frame = (id: string, caption: string, more = "") =>
      `<frame id="${id}"><scene><location><ocean>Pacific</ocean><sea>Coral Sea</sea><island>-x</island></location>
      <caption>${caption}</caption><keywords>@home, 1.0</keywords>
      <content><person><name>Sample, A.</name></person></content></scene>${more}</frame>`;
    const archive = temporaryFolder({
      "a.xml": `<photo><roll id="Total.1"><collection id="z" cgid="1" fstfid="9"/><collection id="a" cgid="1" lstfid="9"/>
        ${frame("10", "=SUM(A1)", "<exposure><shutter>125</shutter></exposure>")}
        ${frame("9", "'+1")}${frame("1.0", '"')}${frame("007", "n/a")}${frame("x", "one\n\ntwo; &lt;3")}</roll>
        <digital id="2000-02-21d">${frame("45", "-")}</digital><roll id="total.1">${frame("1", "ditto")}</roll></photo>`,
    });
    const [first, second] = exportedTwice(archive);
    expect(first).toContain("'=SUM(A1)");
    expect(second).toBe(first);
  });
});

describeWith([testData("archive")], "export to CSV, import and export again", () => {
  test("the shared archive", () => {
    const [first, second] = exportedTwice(testData("archive"));
    expect(second).toBe(first);
  });
});

test("-o links scans from where the file is, and replaces a file only when asked and when all went well", () => {
  const cwd = temporaryFolder({ "log.csv": THREE_FRAMES, "rolls/a.xml": "mine", "scans/1.jpg": "" });
  const run = (...args: string[]) => photoml(["import", "log.csv", ...args], { cwd });
  const output = () => read(cwd, "rolls/a.xml");
  expect(run("-o", "rolls/a.xml")).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
  expect(run("-o", "log.csv", "--force").stderr).toContain("this is the file being imported");
  expect(run("missing.csv", "-o", "rolls/a.xml", "--force").status).toBe(1);
  expect([output(), filesIn(cwd)]).toEqual(["mine", ["log.csv", "rolls/a.xml", "scans/1.jpg"]]);
  expect(run("-o", "rolls/a.xml", "--force", "--scans", "scans").status).toBe(0);
  expect(output()).toContain('href="../scans/1.jpg"');
});

test("help has an example, and wrong usage exits 2", () => {
  const cwd = temporaryFolder({ "log.csv": THREE_FRAMES });
  expect(photoml(["import", "--help"]).stdout).toMatch(/Example:\n {2}photoml import /);
  expect(photoml(["import", "log.csv", "--reverse"], { cwd }).status).toBe(2);
  expect(photoml(["import", "log.csv", "--column", "Caption=captoin"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "caption"?'),
  });
  expect(photoml(["import", "log.csv", "--encoding", "klingon"], { cwd }).status).toBe(2);
});

test("the docs name every field", () => {
  const docs = read(ROOT, "docs/importing.md");
  const names = FIELD_NAMES.map(bestName);
  expect(names.filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
});

test("-o makes the file's folder, and does not take a folder for a file", () => {
  const cwd = temporaryFolder({ "log.csv": THREE_FRAMES });
  expect(photoml(["import", "log.csv", "-o", "archive/2024/a.xml"], { cwd }).status).toBe(0);
  expect(photoml(["import", "log.csv", "-o", "archive"], { cwd }).stderr).toContain("such as archive/roll.xml");
  expect(filesIn(cwd)).toEqual(["archive/2024/a.xml", "log.csv"]);
});
