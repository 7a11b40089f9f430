import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { request, type OutgoingHttpHeaders } from "node:http";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { loadCatalogue } from "../../plugin/catalogue/load.ts";
import { elementLabels } from "../../plugin/editor/strings/elements.ts";
import { Problems } from "../../plugin/diagnostics/problems.ts";
import { readPhotoml } from "../../plugin/photoml/read.ts";
import { binPath, xmllintValid } from "../support/commands.ts";
import { filesIn, read, temporaryFolder, writeFiles } from "../support/folders.ts";
import { describeWith, ROOT } from "../support/needs.ts";
import { jpeg, sidecar } from "../support/pictures.ts";
import { asPhotoml, documents } from "../support/random-documents.ts";
import { csv, editing, roll, settingsAt, tableAt } from "./editing.ts";

const THREE = roll('<frame id="01"/><frame id="02"/><frame id="03"/>');
const keywords = (text: string) => `<scene><keywords>${text}</keywords></scene>`;
const published = async (options: object) => (await loadCatalogue(options)).frames;

test("nothing is served without the token, or to another host or origin", async () => {
  const { url, archive } = await editing({ "r.xml": THREE });
  const { port, pathname, hostname } = new URL(url);
  const status = (path: string, headers: OutgoingHttpHeaders = {}, method = "GET") =>
    new Promise((resolve) =>
      request({ host: "127.0.0.1", port, path, headers, method }, (response) =>
        resolve(response.resume().statusCode),
      ).end(),
    );
  expect(hostname).toBe("127.0.0.1");
  expect(pathname).toMatch(/^\/[\da-f]{32}\/$/);
  expect(await status(pathname)).toBe(200);
  expect(await status(pathname, { Host: `localhost:${port}`, Origin: `http://localhost:${port}` })).toBe(200);
  for (const path of ["/", "/static/editor.js", "/site/", `/${"0".repeat(32)}/`, pathname.slice(0, -2)])
    expect(await status(path), path).toBe(403);
  expect(await status(pathname, { Host: `example.org:${port}` })).toBe(403);
  for (const Origin of ["http://example.org", "null", "http://127.0.0.1"])
    expect(await status(`${pathname}save?group=r`, { Origin }, "POST")).toBe(403);
  for (const path of [
    "static/../../../package.json",
    "static/..%2Fprotocol.js",
    "r.xml",
    "picture?group=r&frame=../r.xml",
  ])
    expect(await status(pathname + path), path).toBe(404);
  const plain = await fetch(`${url}save?group=r`, { method: "POST", body: "{}" });
  expect(await plain.json()).toMatchObject({ status: "refused" });
  expect(read(archive, "r.xml")).toBe(THREE);
});

test("fields take what import takes, and say what they cannot", async () => {
  const { table, archive } = await editing({ "r.xml": roll('<frame id="01"/>') });
  const { set } = await table("r");
  const typed = {
    aperture: "f/8",
    shutter: "1/125 s",
    date: "ca. 1920",
    position: "42°30'N 2°15'W",
    pushPull: "-1",
    developingTime: "9.5 min",
    people: "Smith, Ana; Bo",
    "frame/focus/focal-distance": "10 ft",
  };
  for (const [key, text] of Object.entries(typed))
    expect(await set(["01"], key, text), key).toMatchObject({ status: "saved" });
  const saved = read(archive, "r.xml");
  for (const part of [
    "<aperture>8</aperture><shutter>1/125</shutter>",
    "<date>1920~</date>",
    "<latitude>42.5</latitude><longitude>-2.25</longitude>",
    '<shift type="pull">1</shift><duration>9:30</duration>',
    "<person><name>Smith, Ana</name></person><person><name>Bo</name></person>",
    '<focal-distance units="ft">10</focal-distance>',
  ])
    expect(saved).toContain(part);
  const bad = {
    aperture: "wide",
    date: "03/05/2001",
    position: "Nowhereatall",
    "frame/@id": "x",
    "frame/scene/citty": "x",
    "frame/digimage/properties/file-format/@std": "gif",
  };
  for (const [key, text] of Object.entries(bad))
    expect(await set(["01"], key, text), key).toMatchObject({ status: "refused" });
  expect(read(archive, "r.xml")).toBe(saved);
});

test("editing keywords never publishes a private frame, and an edit of several keeps each one's own", async () => {
  const { table, archive, options } = await editing({
    "r.xml": roll(`<frame id="00">${keywords("sea, boat")}</frame><frame id="01">${keywords("sea, Private")}</frame>
      <defaults><frame>${keywords("private, sea")}</frame></defaults><frame id="02"/><frame id="03"/>`),
  });
  const { set, act, view } = await table("r");
  expect(view.frames.map(({ values, heldBack }) => [values.keywords?.text, ...heldBack].join("/"))).toEqual([
    "sea, boat",
    "sea/keyword",
    "sea/keyword",
    "sea/keyword",
  ]);
  await set(["02"], "keywords", "", "sea");
  await set(["03"], "frame/scene/keywords", "dune", "sea");
  await set(["00", "01"], "keywords", "harbour", "sea");
  expect((await published(options)).map(({ frame, keywords }) => [frame, keywords])).toEqual([
    ["00", ["boat", "harbour"]],
  ]);
  expect(read(archive, "r.xml")).toContain(keywords("harbour, Private"));

  await act({ type: "private", frames: ["02", "03"], isPrivate: false });
  const warnings: unknown[] = [];
  const { frames } = await loadCatalogue(options, { onWarning: (warning) => warnings.push(warning) });
  expect(frames.map(({ frame, keywords }) => `${frame} ${keywords}`)).toEqual(["00 boat,harbour", "02 ", "03 dune"]);
  expect(warnings).toEqual([]);
});

test("a private keyword that an entity gains meanwhile is carried over", async () => {
  const { table, archive, options } = await editing({
    "r.xml": roll('<defaults><frame>&all;</frame></defaults><frame id="01"/><frame id="02"/>').replace(
      ">",
      ' [<!ENTITY all SYSTEM "all.ent">]>',
    ),
    "all.ent": keywords("sea"),
  });
  const { set } = await table("r");
  writeFileSync(join(archive, "all.ent"), keywords("sea, private"));
  expect(await set(["01"], "keywords", "dune", "sea")).toMatchObject({ status: "saved" });
  expect(await published(options)).toEqual([]);
});

test.each([
  ["sea; boat", "sea; boat; private"],
  ["灯笼、夜景", "灯笼、夜景、private"],
  ['"Rome, Italy", sea', '"Rome, Italy", sea, private'],
])("the keywords %s keep their separator", async (before, after) => {
  const text = (list: string) => roll(`<frame id="01">${keywords(list)}</frame>`);
  const { table, archive } = await editing({ "r.xml": text(before) });
  const { act } = await table("r");
  await act({ type: "private", frames: ["01"], isPrivate: true });
  expect(read(archive, "r.xml")).toBe(text(after));
  await act({ type: "private", frames: ["01"], isPrivate: false });
  expect(read(archive, "r.xml")).toBe(text(before));
});

test("More has a label for every element and attribute of a frame or a group", async () => {
  const settings = await settingsAt((await editing({ "r.xml": THREE })).url, "r");
  const elements = settings.page === "table" ? settings.elements : {};
  const reached = new Set(["frame", "roll", "sheet", "digital"]);
  for (const name of reached) for (const child of elements[name].children) reached.add(child.name);
  const declared = [...read(ROOT, "dtd/photo.dtd").matchAll(/<!ELEMENT (\S+)/g)].map(([, name]) => name);
  // These hold other records, and no value of their own.
  expect(declared.filter((name) => !reached.has(name))).toEqual(["photo", "defaults", "frame-set", "digimage-set"]);
  const attributes = [...reached].flatMap((name) => elements[name].attributes.map(({ name }) => name));
  expect([...[...reached].slice(4), ...attributes].filter((name) => !elementLabels("ja")[name])).toEqual([]);
});

test("a changed, read-only or linked file is not overwritten", async () => {
  const { table, archive } = await editing({ "r.xml": THREE });
  const [file, theirs] = [
    join(archive, "r.xml"),
    THREE.replace('"01"/>', '"01"><scene><caption>theirs</caption></scene></frame>'),
  ];
  const { set, act } = await table("r");
  await set(["01"], "caption", "first");
  writeFileSync(file, theirs);
  expect(await set(["01"], "caption", "mine")).toMatchObject({ status: "conflict", frames: ["01"] });
  expect((await act({ type: "undo" })).message).toContain("changed elsewhere");
  chmodSync(file, 0o444);
  expect((await set(["01"], "caption", "mine")).message).toContain("(it is read-only)");
  expect(read(file)).toBe(theirs);
  chmodSync(file, 0o640);
  await set(["01"], "caption", "mine");
  expect(read(file)).toBe(theirs.replace("theirs", "mine"));
  expect(statSync(file).mode & 0o777).toBe(0o640);

  const outside = join(temporaryFolder(), "r.xml");
  renameSync(file, outside);
  symlinkSync(outside, file);
  expect((await set(["01"], "caption", "elsewhere")).message).toContain("out of the archive");
  expect(filesIn(archive)).toEqual(["r.xml"]);
});

test("random edits undo to the same bytes, and redo", async () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.boolean(),
      fc.constantFrom("caption", "keywords", "people", "camera", "rollDescription", "film"),
      fc.constantFrom("", "é & <b>", "a, b"),
    ),
    { minLength: 5, maxLength: 5 },
  );
  const isValid = (text: string, problems = new Problems({ strict: true })) =>
    readPhotoml(Buffer.from(text), { file: "a", problems })!.groups.length > 0 && problems.errors.length === 0;
  const samples = fc.sample(
    fc.tuple(
      documents()
        .map(asPhotoml)
        .filter((text) => isValid(text)),
      edits,
    ),
    { seed: 5, numRuns: 4 },
  );
  const { archive, url, table } = await editing({});
  let steps = 0;
  for (const [index, [text, changes]] of samples.entries()) {
    const file = join(archive, "a.xml");
    writeFileSync(file, index % 2 ? Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le") : text);
    const first = await settingsAt(url);
    const one = await table(first.page === "groups" ? first.groups[0].id : "");
    const ids = one.view.frames.map(({ id }) => id);
    const states = [readFileSync(file)];
    for (const [number, isForAll, key, typed] of changes) {
      await one.set(isForAll ? ids : [ids[number % ids.length]], key, typed);
      if (!readFileSync(file).equals(states.at(-1)!)) states.push(readFileSync(file));
    }
    for (const [type, wanted] of [
      ["undo", states.toReversed()],
      ["redo", states],
    ] as const) {
      for (const state of wanted.slice(1)) {
        await one.act({ type });
        expect(readFileSync(file).equals(state)).toBe(true);
        steps++;
      }
    }
  }
  expect(steps).toBeGreaterThan(10);
});

describeWith(["xmllint"], "a folder with no PhotoML", () => {
  const library = async () => ({
    "My trip/a #1 (50%).jpg": await jpeg(31),
    "My trip/b.jpg": await jpeg(32),
    "other/c.jpg": await jpeg(33),
  });
  const pages = async (options: object) => (await published(options)).map(({ url }) => url).sort();

  test("gets a photoml.xml that changes no URL and hides no picture", async () => {
    const { table, archive, options } = await editing(await library());
    const before = await pages(options);
    const { set, act } = await table("My trip");
    await set(["a #1 (50%)"], "caption", "Dunes");
    expect(xmllintValid([join(archive, "My trip/photoml.xml")]).status).toBe(0);
    expect(await pages(options)).toEqual(before);
    expect((await published(options)).find(({ caption }) => caption === "Dunes")?.frame).toBe("a #1 (50%)");
    await act({ type: "undo" });
    expect(existsSync(join(archive, "My trip/photoml.xml"))).toBe(false);

    await act({ type: "private", frames: ["a #1 (50%)", "b"], isPrivate: true });
    writeFiles(archive, { "My trip/later.jpg": await jpeg(34) });
    await (await table("My trip")).set(["later"], "caption", "Later");
    expect((await published(options)).map(({ frame }) => frame)).toEqual(["later", "c"]);
  });

  test.each([[["b"]], [["a #1 (50%)", "b"]]])("keeps %j private after a move or a deletion", async (frames) => {
    const { table, archive, options } = await editing(await library());
    await (await table("My trip")).act({ type: "private", frames, isPrivate: true });
    expect(xmllintValid([join(archive, "My trip/photoml.xml")]).status).toBe(0);
    const before = await pages(options);
    expect(before).toHaveLength(3 - frames.length);
    renameSync(join(archive, "My trip/b.jpg"), join(archive, "other/renamed.jpg"));
    expect(await pages(options)).toEqual(before);
    rmSync(join(archive, "other/renamed.jpg"));
    expect(await pages(options)).toEqual(before);
  });

  test("keeps using its file under another name, and sees a sidecar that changed", async () => {
    const { table, archive } = await editing({ "s/1.jpg": await jpeg(31), "s/1.xmp": sidecar({ subject: "private" }) });
    await (await table("s")).set(["1"], "caption", "One");
    renameSync(join(archive, "s/photoml.xml"), join(archive, "s/mine.xml"));
    expect((await table("s")).view.frames[0]).toMatchObject({
      values: { caption: { text: "One" } },
      heldBack: ["picture"],
    });
    writeFileSync(join(archive, "s/1.xmp"), sidecar({ subject: "sea" }));
    const { set, view } = await table("s");
    expect(view.frames[0].heldBack).toEqual([]);
    await set(["1"], "caption", "Two");
    expect(read(archive, "s/mine.xml")).toContain("Two");
    expect(filesIn(archive)).toEqual(["s/1.jpg", "s/1.xmp", "s/mine.xml"]);
  });

  test("beside other PhotoML, publishes only what was described", async () => {
    const { table, options } = await editing({ ...(await library()), "My trip/photoml.xml": roll('<frame id="01"/>') });
    const { set, view } = await table("My trip");
    expect(view.frames.map(({ heldBack }) => heldBack)).toEqual([["undescribed"], ["undescribed"]]);
    await set(["b"], "caption", "B");
    expect((await published(options)).map(({ frame }) => frame).sort()).toEqual(["01", "b"]);
  });

  test("becomes a roll, and takes a log", async () => {
    const { table, archive, options } = await editing(await library());
    const before = await pages(options);
    const { act, preview } = await table("My trip");
    await act({
      type: "roll",
      values: { film: "HP5 Plus", camera: "OM-1", loaded: "3 May 2024" },
      first: 7,
      reversed: true,
    });
    const log = "Frame,Aperture,Keywords\n7,f/5.6,sea\n8,11,\n9,16,\n";
    expect((await preview(csv(log))).rows.map(({ frame }) => frame)).toEqual(["b", "a #1 (50%)", undefined]);
    await act({ type: "log", ...csv(log) });
    expect(xmllintValid([join(archive, "My trip/photoml.xml")]).status).toBe(0);
    expect(read(archive, "My trip/photoml.xml").match(/OM-1/g)).toHaveLength(1);
    expect(await pages(options)).toEqual(before);
    const [group] = (await loadCatalogue(options)).groups;
    expect(group).toMatchObject({
      hasScans: true,
      film: "HP5 Plus",
      loadings: [{ load: { date: { value: "2024-05-03" } } }],
    });
    expect(group.frames.map(({ frame, record, aperture, camera }) => [frame, record.fn, aperture, camera])).toEqual([
      ["b", "07", 5.6, "OM-1"],
      ["a #1 (50%)", "08", 11, "OM-1"],
    ]);
  });

  test("takes a log by its scans, and shows what a sidecar says as the camera's", async () => {
    const { table, options } = await editing({
      "s/1.jpg": await jpeg(31),
      "s/2.jpg": await jpeg(32),
      "s/2.xmp": sidecar({ title: "Theirs", subject: "private" }),
    });
    const { act, set, view } = await table("s");
    expect(view.frames[1]).toMatchObject({
      values: { caption: { text: "Theirs", from: "camera" } },
      heldBack: ["picture"],
    });
    await set(["2"], "keywords", "");
    await act({
      type: "log",
      name: "log.csv",
      base64: btoa("Frame,Film,Caption\n1,Portra,One\n2,Portra,Two\n"),
    });
    await act({ type: "private", frames: ["2"], isPrivate: false });
    expect((await published(options)).map(({ caption, film }) => [caption, film])).toEqual([["One", "Portra"]]);
  });
});

describeWith(["xmllint"], "the command", () => {
  async function started(cwd: string, shell = "") {
    const child = spawn(
      "sh",
      ["-c", `${shell} exec "$@"`, "sh", process.execPath, binPath("photoml"), "edit", ".", "--port", "0"],
      { cwd, env: { ...process.env, TMPDIR: temporaryFolder() } },
    );
    onTestFinished(() => void child.kill());
    const [url] = String(await once(child.stdout, "data")).split("\n");
    return { child, table: await tableAt(url, "r") };
  }
  const padding = `<!-- ${"padding ".repeat(250_000)}-->`;

  test("killed in the middle of saves, leaves the file whole", async () => {
    const archive = temporaryFolder({ "r.xml": THREE + padding });
    for (const delay of [5, 23, 41]) {
      const { child, table } = await started(archive);
      let confirmed = 0;
      const save = async () =>
        (await table.set(["01"], "caption", `${delay} ${confirmed + 1}`)).status === "saved" && ++confirmed;
      await save();
      expect(filesIn(archive)).toEqual(["r.xml"]);
      const saving = (async () => {
        while (await save().catch(() => false));
      })();
      await setTimeout(100 + delay);
      child.kill("SIGKILL");
      await saving;
      const whole = (count: number) =>
        THREE.replace('"01"/>', `"01"><scene><caption>${delay} ${count}</caption></scene></frame>`) + padding;
      expect([whole(confirmed), whole(confirmed + 1)].includes(read(archive, "r.xml"))).toBe(true);
    }
    expect(xmllintValid([join(archive, "r.xml")]).status).toBe(0);
  });

  test("out of room, says so and leaves the file as it was", async () => {
    const archive = temporaryFolder({ "r.xml": THREE + padding });
    const { table } = await started(archive, "ulimit -f 500;");
    expect(await table.set(["01"], "caption", "x")).toMatchObject({
      status: "failed",
      message: expect.stringContaining("cannot be written"),
    });
    expect(filesIn(archive)).toEqual(["r.xml"]);
    expect(read(archive, "r.xml") === THREE + padding).toBe(true);
  });
});

test("only the edit command imports the editor, and only when it runs", () => {
  const files = filesIn(join(ROOT, "plugin")).filter((file) => !file.startsWith("editor/"));
  const lines = files.flatMap((file) =>
    (read(ROOT, "plugin", file).match(/.*\/editor\/.*/g) ?? []).map((line) => `${file} ${line}`),
  );
  expect(lines).toEqual([expect.stringMatching(/^cli\/commands\/edit.ts .*await import\(/)]);
  expect(
    filesIn(join(ROOT, "dist/assets")).filter((file) => read(ROOT, "dist/assets", file).includes("map-picker")),
  ).toEqual([]);
});

test("a part of the picture that is started from its label says what it needs first", async () => {
  const { table } = await editing({ "r.xml": THREE });
  const { set } = await table("r");
  const segment = "frame/scene/content/segment[0]";
  expect((await set(["01"], `${segment}/@label`, "Back row")).message).toMatch(/^Name a person or an object/);
  await set(["01"], `${segment}/person[0]/name`, "Ann");
  expect((await set(["01"], `${segment}/@label`, "Back row")).message).toBeUndefined();
});
