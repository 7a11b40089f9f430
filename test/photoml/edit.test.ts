import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, Problems } from "../../plugin/diagnostics/problems.ts";
import { EditableDocument } from "../../plugin/photoml/edit/document.ts";
import { framesIn } from "../../plugin/photoml/edit/edit-group.ts";
import { valuesOf } from "../../plugin/photoml/edit/paths.ts";
import type { Change } from "../../plugin/photoml/edit/set-value.ts";
import { Clash, mergedElement } from "../../plugin/photoml/edit/three-way.ts";
import { shapeOf } from "../../plugin/photoml/grammar.ts";
import { checkAndExpand, parsePhotoml } from "../../plugin/photoml/read.ts";
import { childElements, element } from "../../plugin/xml/tree.ts";
import { xmllintValid } from "../support/commands.ts";
import { temporaryFolder } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { asPhotoml, documents } from "../support/random-documents.ts";

const open = (bytes: string | Uint8Array) => EditableDocument.open(Buffer.from(bytes), { file: "a.xml" });
const roll = (frames: string, subset = "", version = "0.13") =>
  `<!DOCTYPE photo PUBLIC "-//BW//DTD PhotoML ${version}//EN" "photo.dtd" [${subset}]><photo><roll id="r">${frames}</roll></photo>`;
const changesOf = (values: Record<string, Change["value"]>) =>
  Object.entries(values).map(([path, value]) => ({ path, value }));

function edited(before: string | Uint8Array, values: Record<string, Change["value"]>, frames = [0]) {
  const edit = { frames: new Map(frames.map((index) => [index, changesOf(values)])), usesDefaults: true };
  return Buffer.from(open(before).edit("r", edit).bytes);
}

const BILBAO = "<defaults><frame><scene><location><city>Bilbao</city></location></scene></frame></defaults>";
const TRIPOD = "<equipment><support><device><make>A</make></device></support></equipment>";
const GEAR = `<!ENTITY body '<body><make>Nikon</make><model>F</model></body>'><!ENTITY lens '<lens><model>50</model></lens>'><!ENTITY sea 'sea'>`;

test.each<[string, string, Record<string, Change["value"]>, string, number[]?]>([
  [
    "text is replaced between its comments and spaces",
    `<frame id='1' ><note> <!--a--> old <!--b--></note ></frame>`,
    { note: "x < y" },
    `<frame id='1' ><note> <!--a--> x &lt; y <!--b--></note ></frame>`,
  ],
  [
    "an attribute keeps its quotation marks",
    `<frame id="1" fn = '2'/>`,
    { "@fn": "it's" },
    `<frame id="1" fn = 'it&apos;s'/>`,
  ],
  [
    "parents are made in the DTD's order, before a comment on the next element",
    `<frame id="1"><!--n--><note>n</note></frame>`,
    { "scene/caption": "c" },
    `<frame id="1"><scene><caption>c</caption></scene><!--n--><note>n</note></frame>`,
  ],
  [
    "parents that are left empty go",
    `<frame id="1"><scene><caption>c</caption></scene><note>n</note></frame>`,
    { "scene/caption": "" },
    `<frame id="1"><note>n</note></frame>`,
  ],
  [
    "clearing an inherited value rejects it",
    `${BILBAO}<frame id="1"/>`,
    { "scene/location/city": "" },
    `${BILBAO}<frame id="1"><scene><location><?merge-reject city?></location></scene></frame>`,
  ],
  [
    "a required child is added empty",
    `<frame id="1"/>`,
    { "photographer/email": "a@example.org" },
    `<frame id="1"><photographer><name/><email>a@example.org</email></photographer></frame>`,
  ],
  [
    "an inherited list is copied before it grows",
    `<defaults><frame>${TRIPOD}</frame></defaults><frame id="1"/>`,
    { "equipment/support/device[1]/make": "B" },
    `<defaults><frame>${TRIPOD}</frame></defaults><frame id="1">${TRIPOD.replace("</device>", "$&<device><make>B</make></device>")}</frame>`,
  ],
  [
    "only the entity that holds the value is written out",
    `<frame id="1"><equipment>&body;&lens;</equipment></frame>`,
    { "equipment/body/model": "F2" },
    `<frame id="1"><equipment><body><make>Nikon</make><model>F2</model></body>&lens;</equipment></frame>`,
  ],
  [
    "a new element goes between two references",
    `<frame id="1"><equipment>&body;&lens;</equipment></frame>`,
    { "equipment/body-attachment/device[0]/model": "MD" },
    `<frame id="1"><equipment>&body;<body-attachment><device><model>MD</model></device></body-attachment>&lens;</equipment></frame>`,
  ],
  [
    "one more keyword keeps a reference",
    `<frame id="1"><scene><keywords>&sea;, caf&eacute;</keywords></scene></frame>`,
    { "scene/keywords": "sea, café, sun" },
    `<frame id="1"><scene><keywords>&sea;, caf&eacute;, sun</keywords></scene></frame>`,
  ],
  [
    "changing one word keeps the references and line breaks around it",
    `<frame id="1"><note>Caf&eacute; by\n   the &sea; at &#100;usk, <![CDATA[a<b]]></note></frame>`,
    { note: "Café by the sea before dusk, a<b" },
    `<frame id="1"><note>Caf&eacute; by\n   the &sea; before &#100;usk, <![CDATA[a<b]]></note></frame>`,
  ],
  [
    "references between two changes stay, but never inside another word",
    `<frame id="1"><note>A &sea; caf&eacute;<!--c--> here</note></frame>`,
    { note: "The research sea café there!" },
    `<frame id="1"><note>The research &sea; caf&eacute; there!<!--c--></note></frame>`,
  ],
  [
    "new brackets do not meet an old greater-than sign",
    `<frame id="1"><note>a>b</note></frame>`,
    { note: "]]>b" },
    `<frame id="1"><note>]]&gt;b</note></frame>`,
  ],
  [
    "what all frames get goes into defaults",
    `<frame id="1"/><frame id="2"><scene><location><city>Rome</city></location></scene></frame>`,
    { "scene/location/city": "Bilbao" },
    `${BILBAO}<frame id="1"/><frame id="2"></frame>`,
    [0, 1],
  ],
  [
    "a list of people is replaced whole",
    `<frame id="1"><scene><content><person><name>A</name></person></content></scene></frame>`,
    { "scene/content": element("content") },
    `<frame id="1"></frame>`,
  ],
])("%s", (_, before, values, after, frames) => {
  expect(edited(roll(before, GEAR), values, frames).toString()).toBe(roll(after, GEAR));
});

test("new markup takes the file's line ends and indentation", () => {
  const file = (frame: string) => `<photo>\r\n\t<roll id="r">\r\n\t\t${frame}\r\n\t</roll>\r\n</photo>\r\n`;
  expect(edited(file('<frame id="1"/>'), { "scene/description": "a\n\nb" }).toString()).toBe(
    file(
      '<frame id="1">\r\n\t\t\t<scene>\r\n\t\t\t\t<description>a\r\n\r\nb</description>\r\n\t\t\t</scene>\r\n\t\t</frame>',
    ),
  );
});

test.each([
  ["ISO-8859-1", "latin1", "", "é&#8364;&#26477;"],
  ["US-ASCII", "latin1", "", "&#233;&#8364;&#26477;"],
  ["UTF-16", "utf16le", "\uFEFF", "é€杭"],
  ["UTF-8", "utf8", "\uFEFF", "é€杭"],
] as const)("a file in %s stays so", (label, encoding, mark, written) => {
  const file = (note: string) =>
    Buffer.from(
      `${mark}<?xml version="1.0" encoding="${label}"?>${roll(`<frame id="1"><note>${note}</note></frame>`)}`,
      encoding,
    );
  expect(edited(file("x"), { note: "é€杭" })).toEqual(file(written));
});

test("0.12 is written in its own names, and refuses what it does not have", () => {
  const old = (frame: string) => roll(`${BILBAO}<frame id="1">${frame}</frame>`, "", "0.12");
  const values = { "scene/location/city": "", "digimage/properties/width": "9", "index-image/@href": "a.jpg" };
  const image = (size: string) =>
    `<scene><location><?merge:reject city?></location></scene><digimage><properties><geometry>${size}</geometry></properties></digimage><idximage xlink:href="a.jpg"/>`;
  const after = edited(old(""), values).toString();
  expect(after).toBe(old(image("<width>9</width><height/>")));
  expect(edited(after, { "digimage/properties/height": "6" }).toString()).toBe(
    old(image("<width>9</width><height>6</height>")),
  );
  expect(() => edited(old(""), { "scene/location/point": "door" })).toThrow("<point>");
});

test.each<[string, string, string, string, string | undefined]>([
  [
    "another frame's change stays",
    '<frame id="1"><note>a</note></frame><frame id="2"/>',
    '<frame id="1"/><frame id="2"/>',
    '<frame id="1"><note>a</note></frame><frame id="2" fn="7"/>',
    '<frame id="1"></frame><frame id="2" fn="7"/>',
  ],
  [
    "a parent stays for what was put into it since",
    '<frame id="1"><scene><caption>a</caption></scene></frame>',
    '<frame id="1"/>',
    '<frame id="1"><scene><caption>a</caption><keywords>private</keywords></scene></frame>',
    '<frame id="1"><scene><keywords>private</keywords></scene></frame>',
  ],
  [
    "a value comes back at its place in the DTD's order",
    '<frame id="1"/>',
    '<frame id="1"><scene><genre>g</genre></scene></frame>',
    '<frame id="1"><scene><caption>c</caption></scene></frame>',
    '<frame id="1"><scene><caption>c</caption><genre>g</genre></scene></frame>',
  ],
  [
    "a frame comes back after its neighbour",
    '<frame id="1"/><frame id="3"/>',
    '<frame id="1"/><frame id="2"/><frame id="3"/>',
    '<frame id="1"/><frame id="3" fn="x"/>',
    '<frame id="1"/><frame id="2"/><frame id="3" fn="x"/>',
  ],
  [
    "a turn goes, and a crop that came since stays",
    '<frame id="1"><digimage href="a"><?photoml-turn 90?></digimage></frame>',
    '<frame id="1"><digimage href="a"/></frame>',
    '<frame id="1"><digimage href="a"><?photoml-crop 0 0 1 .5?><?photoml-turn 90?></digimage></frame>',
    '<frame id="1"><digimage href="a"><?photoml-crop 0 0 1 .5?></digimage></frame>',
  ],
  [
    "the same value clashes",
    '<frame id="1"><note>a</note></frame>',
    '<frame id="1"/>',
    '<frame id="1"><note>b</note></frame>',
    undefined,
  ],
  [
    "a frame that has been described since does not go",
    '<frame id="1"/><frame id="2"/>',
    '<frame id="1"/>',
    '<frame id="1"/><frame id="2"><note>n</note></frame>',
    undefined,
  ],
])("in a three-way merge, %s", (_, base, wanted, current, result) => {
  const document = open(roll(current));
  const [from, to] = [base, wanted].map((frames) => open(roll(frames)).group("r").own);
  const merged = () =>
    Buffer.from(document.replace("r", mergedElement(from, to, document.group("r").own)).bytes).toString();
  if (result) expect(merged()).toBe(roll(result));
  else expect(merged).toThrow(Clash);
});

test("what cannot be written safely is refused", () => {
  expect(() => edited(roll("&f;", `<!ENTITY f '<frame id="1"/>'>`), { note: "x" })).toThrow("inside an entity");
  const mixed = Buffer.concat([Buffer.from(`${roll('<frame id="1"/>')}<!-- é `), Buffer.from("é -->", "latin1")]);
  expect(() => edited(mixed, { note: "x" })).toThrow("mixes encodings");
});

test("a fault that the file had does not stop an edit", () => {
  const frame = (note: string) => roll(`<frame id="1"><citty/><note>${note}</note></frame>`);
  expect(edited(frame("a"), { note: "b" }).toString()).toBe(frame("b"));
});

test("a frame set's second defaults apply only to what follows them", () => {
  const set = `<frame-set>${BILBAO}<frame id="1"/>${BILBAO.replace("Bilbao", "Rome")}<frame id="2"/></frame-set>`;
  const { frames } = open(roll(set)).group("r");
  expect(frames.map(({ expanded }) => valuesOf(expanded).get("scene/location/city"))).toEqual(["Bilbao", "Rome"]);
});

/** The values of every frame, by the reader that a build uses. Nothing if the file is not valid. */
function expandedValues(bytes: Uint8Array) {
  const problems = new Problems({ strict: true });
  const root = checkAndExpand(parsePhotoml(bytes, { file: "a.xml", problems })!, problems);
  const groups = childElements(root).map(
    (group) => [group.attributes.id, framesIn(group).map((frame) => valuesOf(frame))] as const,
  );
  return problems.errors.length > 0 ? undefined : new Map(groups.filter(([, frames]) => frames.length > 0));
}

/** A path to a value of free text, or to a score. */
function drawPath(pick: <Item>(items: Item[]) => Item, name = "frame"): string {
  const [child, { repeats }] = pick([...shapeOf(name)!.children]);
  const step = repeats ? `${child}[0]` : child;
  const shape = shapeOf(child)!;
  if (child === "evaluation") return "evaluation/@score";
  return shape.children.size > 0 ? `${step}/${drawPath(pick, child)}` : shape.valueType ? step : `${step}/@href`;
}

describeWith(["xmllint"], "random edits of random documents", () => {
  test("are valid, read back, leave all other frames as they were, and undo to the same bytes", () => {
    const results: string[] = [];
    let refusals = 0;
    const property = fc.property(documents(), fc.infiniteStream(fc.noBias(fc.nat(9999))), (root, numbers) => {
      const pick = <Item>(items: Item[]) => items[numbers.next().value % items.length];
      const text = asPhotoml(root);
      let document = open(pick([text, text.replace(/\n\s*(?=<[^!])/g, ""), text.replaceAll("\n", "\r\n")]));
      let before = expandedValues(document.bytes);
      const states: { id: string; document: EditableDocument }[] = [];
      for (let round = 0; before?.size && round < 6; round++) {
        const [id, frames] = pick([...before]);
        const chosen = pick([[...frames.keys()], [pick([...frames.keys()])]]);
        const known = [...frames[chosen[0]].keys()].filter((path) => !/@(?!score|href|xml)/.test(path));
        const path = known.length > 0 && pick([true, false]) ? pick(known) : drawPath(pick);
        const value = pick(["", "12", path.includes("@xml") ? "de" : "é <&> ]]> 杭"]);
        const old = document;
        try {
          document = document.edit(id, {
            frames: new Map(chosen.map((index) => [index, [{ path, value }]])),
            usesDefaults: true,
          });
        } catch (error) {
          // Only two branches of one choice, a list with a gap, or an element with no room for an instruction.
          if (
            !(error instanceof InputError) ||
            !/location|content|origin|estimation|operation|index-image|\[[1-9]/.test(path)
          )
            throw error;
          refusals++;
          continue;
        }
        const after = expandedValues(document.bytes)!;
        for (const [group, frames] of before) {
          for (const [index, old] of frames.entries()) {
            const now = after.get(group)![index];
            if (group !== id || !chosen.includes(index)) expect(now).toEqual(old);
            else if (value || !path.includes("[")) expect(now.get(path) ?? "").toBe(value);
          }
        }
        before = after;
        results.push(Buffer.from(document.bytes).toString());
        states.unshift({ id, document: old });
      }
      for (const { id, document: old } of states) {
        document = document.withRecordText(id, old.recordText(id));
        expect(Buffer.compare(document.bytes, old.bytes)).toBe(0);
      }
    });
    fc.assert(property, { seed: 17, numRuns: Number(process.env.RUNS ?? 40), endOnFailure: true });
    expect(results.length).toBeGreaterThan(refusals * 10 + 50);
    const folder = temporaryFolder(Object.fromEntries(results.entries()));
    const { stderr } = xmllintValid(results.map((_, index) => `${folder}/${index}`));
    expect(stderr.split("\n").filter((line) => /error/.test(line) && !/not determinist/.test(line))).toEqual([]);
  });
});
