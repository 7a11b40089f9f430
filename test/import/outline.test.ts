import fc from "fast-check";
import { expect, test } from "vitest";
import { LABELS } from "../../plugin/import/outline/labels.ts";
import { readOutline } from "../../plugin/import/outline/read-outline.ts";
import { rollFromOutline } from "../../plugin/import/outline/to-photoml.ts";
import { formatDiagnostics } from "../../plugin/diagnostics/print.ts";
import { InputError, Problems } from "../../plugin/diagnostics/problems.ts";
import { expandDefaults } from "../../plugin/photoml/defaults.ts";
import { writeNewDocument } from "../../plugin/photoml/new-document.ts";
import { readPhotoml } from "../../plugin/photoml/read.ts";
import { childElements, element, find, textOf, type XmlElement } from "../../plugin/xml/tree.ts";
import { command } from "../support/commands.ts";
import { describeWith } from "../support/needs.ts";
import { expectValid, select } from "../support/tool-documents.ts";

function create(text: string) {
  const problems = new Problems();
  try {
    const rolls = readOutline({ file: "roll.txt", text }, problems).flatMap((roll) => rollFromOutline(roll, problems));
    return { rolls, failed: problems.errors.length > 0, said: formatDiagnostics(problems.all) };
  } catch (error) {
    if (error instanceof InputError) return { rolls: [], failed: true, said: formatDiagnostics(error.diagnostics) };
    throw error;
  }
}

function leavesOf(parent: XmlElement): string[] {
  const own = textOf(parent) && `${parent.name}=${textOf(parent)}`;
  return [...Object.values(parent.attributes), ...(own ? [own] : []), ...childElements(parent).flatMap(leavesOf)];
}

/** Each frame as its id and its values, inherited ones too. */
function framesOf(lines: string) {
  const { rolls, said } = create(`roll: r\n${lines}`);
  expect(said).toBe("");
  const roll = find(expandDefaults(element("photo", {}, rolls), new Problems()), "roll")!;
  return childElements(roll).map((frame) => leavesOf(frame).join(" "));
}

test.each([
  ["1 f/8 1/125 The pier", "01 caption=The pier aperture=8 shutter=1/125"],
  ["12a. 1/60s, F5,6, -2/3", "12A aperture=5.6 shutter=1/60 exp-comp=-0.67"],
  ["0)\t2” f 16 +1 1/3 28 mm", "0 aperture=16 shutter=2 exp-comp=1.33 focal-length=28"],
  ["7 23.05.2001 2:30 pm Fog", "07 date=2001-05-23 time=14:30 caption=Fog"],
  ["8 f/8 B Stars", "08 caption=Stars aperture=8 note=Shutter on B"],
  ["9 f/2 1/500 F1 car at 1/2 speed", "09 caption=F1 car at 1/2 speed aperture=2 shutter=1/500"],
  ["10 | 60s diner: <b> & #1", "10 caption=60s diner: <b> & #1"],
  ["11 1960s cars\n   in a row", "11 caption=1960s cars in a row"],
  [`2\n  GPS: 43°15'N 2°56'06"W`, "02 latitude=43.25 longitude=-2.935"],
  ["3\n  filter: red, hood", "03 filter model=red filter model=hood"],
])("%j is frame %s", (line, frame) => expect(framesOf(line)).toEqual([frame]));

test("a value stands until it is given again or emptied, and an indented one is for its frame", () => {
  expect(framesOf("lens: A\n1\n2\n  lens: B\n3\nnote: n\nLens : C\n4-5\nlens:\n6")).toEqual([
    "01 model=A",
    "02 model=B",
    "03 model=A note=n",
    "04 model=C",
    "05 model=C",
    "06",
  ]);
});

test("a new city ends the old one's place, and a frame's keywords add to the standing ones", () => {
  expect(
    framesOf("place: Pier\ncity: A\ncountry: X\nkeywords: private\n1\ncity: B\n2\n  keywords: fog; Private"),
  ).toEqual(["01 country=X city=A place=Pier keywords=private", "02 country=X city=B keywords=private, fog"]);
});

test("a date on a line of its own is a heading, and a zone goes only to frames with a time", () => {
  expect(framesOf("zone: +0200\n2024-05-01\n1 10:30\n3 May 2024\n2")).toEqual([
    "01 date=2024-05-01 +02:00 time=10:30",
    "02 date=2024-05-03",
  ]);
});

test.each([
  ["", true, /^roll.txt: error: the outline does not start with a roll/],
  ["roll: May 2024\n1", true, /^roll.txt:1:7: error[^]*as in may-2024/],
  ["roll: r", true, /^roll.txt:1:7: error: this roll has no frames/],
  ["roll: r\n1\nroll: r\n1", true, /^roll.txt:3:7: error: there is a roll r already/],
  ["roll: r\ncamra: X\n1", true, /^roll.txt:2:1: error[^]*Did you mean "camera"/],
  ["roll: r\n1\nThe pier", true, /^roll.txt:3:1: error: this line is neither/],
  ["roll: r\n1 f/8 03/05/2024", true, /^roll.txt:2:7: error: "03\/05\/2024" is ambiguous/],
  ["roll: r\n1-3\n02", true, /^roll.txt:3:1: error: there is a frame 02 already/],
  ["roll: r\n5-3", true, /^roll.txt:2:1: error: this range ends before it starts/],
  ["roll: r\npush: 1\npull: 1\n1", true, /^roll.txt:3:7: error: "push" is given twice/],
  ["roll: r\nexpiry: 2002\n1", true, /^roll.txt:2:9: error: "2002" has no month/],
  ["roll: r\ncaption: A\n1", true, /^roll.txt:2:1: error: "caption" belongs to a frame/],
  ["roll: r\n1\nfilter: red", true, /^roll.txt:3:9: error: no frame follows[^]*Indent it/],
  ["roll: r\n1 f8 125 Pier", false, /^roll.txt:2:6: warning: "125" is taken as the start of the caption/],
  ["roll: r\n1 The pier,\n    200 m long", false, /^roll.txt:3:5: warning: this indented line is taken as frame 200/],
])("%j is reported", (outline, failed, message) => {
  expect(create(outline)).toMatchObject({ failed, said: expect.stringMatching(message) });
});

test("a scan's record follows its roll, since a frame on film holds none", () => {
  const [roll, scan] = create("roll: r\n1\nscan: scans/a.jpg").rolls;
  expect(find(roll, "frame", "digimage")).toBeUndefined();
  expect(scan).toMatchObject({
    name: "digimage",
    attributes: { href: "scans/a.jpg", "group-id": "r", "frame-id": "01" },
  });
});

test("whatever is accepted is valid PhotoML", () => {
  const value = fc.constantFrom(
    ...["", "1", "-1", "400", "5,6", "1/125", "0.0000001", "68 F", "3 in", "9 min", "10:30", "+02", "B", ",", "<&>"],
    ...["2024-05", "1 May 2024", "43.2, -2.9", "é 杭州"],
  );
  const labelled = fc.tuple(fc.constantFrom("", "  "), fc.constantFrom(...[...LABELS.keys()].slice(1)), value);
  const block = fc.array(
    labelled.map(([indent, label, text]) => `${indent}${label}: ${text}\n`),
    { maxLength: 2 },
  );
  let accepted = 0;
  fc.assert(
    fc.property(block, block, value, (first, second, rest) => {
      const { rolls, failed } = create(`roll: r\n${first.join("")}1 ${rest}\n${second.join("")}2`);
      if (failed) return;
      accepted++;
      const problems = new Problems({ strict: true });
      readPhotoml(Buffer.from(writeNewDocument(rolls)), { file: "roll.xml", problems });
      expect(problems.errors).toEqual([]);
    }),
    { seed: 5, numRuns: 2000 },
  );
  expect(accepted).toBeGreaterThan(500);
});

describeWith(["xmllint"], "pmlcreate", () => {
  const pmlcreate = (input: string | Buffer, ...flags: string[]) => command("pmlcreate", [...flags, "-"], { input });
  const example = command("pmlcreate", ["-e"]).stdout;

  test("turns its own example into valid PhotoML, with what is shared in the defaults", () => {
    const { stdout, stderr } = pmlcreate(example);
    expect(stderr).toBe("");
    expectValid(stdout);
    expect(select(stdout, "//defaults//body/model | //frame//body/model")).toEqual(["Nikon FM2"]);
  });

  test("puts a roll's values in the DTD's order, and starts each roll afresh", () => {
    const { stdout } = pmlcreate(
      "roll: 杭州\nnote: N\nunloaded: 2024-06\ntemperature: 68 F\npush: 2\ndescription: D\nlens: L\n1\nroll: b\n1",
    );
    expectValid(stdout);
    expect(select(stdout, "//roll[1]//*[not(*)] | //@type | //@units").join()).toBe("D,2,push,68,°F,L,2024-06,N");
    expect(select(stdout, "//roll[2]//lens")).toEqual([]);
  });

  test("gives the same for an outline as Windows saves it, and indented", () => {
    const saved = Buffer.from(`\uFEFF${example.replace(/^(.*)\n/gm, "\t$1 \r\n")}`, "utf16le");
    expect(pmlcreate(saved)).toEqual(pmlcreate(example));
  });

  test("-x shows the line that each value came from", () => {
    expect(select(pmlcreate("roll: r\nlens: L\n\n1 f/8", "-x").stdout, "//frame/value/@*").join()).toBe(
      "lens,2,aperture,4",
    );
  });

  test("prints nothing for a bad outline", () => {
    expect(pmlcreate("roll: r\niso: fast\n1")).toMatchObject({ status: 1, stdout: "" });
  });
});
