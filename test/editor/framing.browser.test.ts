import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import sharp from "sharp";
import { expect, test } from "vitest";
import { loadCatalogue } from "../../plugin/catalogue/load.ts";
import { axeFaults, axeFaultsInEveryLook } from "../support/axe.ts";
import { PATIENTLY, visit } from "../support/browser.ts";
import { read } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { picture } from "../support/pictures.ts";
import { DOCTYPE, editing, roll, xpath } from "./editing.ts";
import { button, enter, field, frame, press, saved, status } from "./page.ts";
import { drawScan, errorOf, GLASS } from "./scans.ts";

const instruction = (id: string, name: string) => `//frame[@id='${id}']//processing-instruction('photoml-${name}')`;
const numbersIn = (text: string) => text.split(" ").map(Number);
const near = (...numbers: number[]) => numbers.map((number) => expect.closeTo(number, 1.7));
const shapeOnStage = (page: Page) =>
  expect.poll(
    () =>
      page.evaluate(() => {
        const image = document.querySelector<HTMLImageElement>(".stage img");
        return image && image.naturalWidth / image.naturalHeight;
      }),
    PATIENTLY,
  );

/** Between two points, in parts of the picture. */
async function drag(page: Page, ...points: [number, number][]) {
  const { x, y, width, height } = (await page.locator(".boxes").boundingBox())!;
  for (const [index, [across, down]] of points.entries()) {
    await page.mouse.move(x + across * width, y + down * height);
    await (index === 0 ? page.mouse.down() : page.mouse.up());
  }
}

describeWith(["chromium", "xmllint"], "a picture", () => {
  test("is turned and cropped by keyboard and by pointer, and all of it undoes", async () => {
    const xml = roll('<frame id="01"/><frame id="02"><digimage href="b.jpg"><?photoml-turn 270?></digimage></frame>');
    const { url, archive } = await editing({
      "r.xml": xml,
      "rf01.jpg": await picture("red", 400, 200),
      "b.jpg": await picture("blue", 400, 200),
    });
    const file = join(archive, "r.xml");
    const page = await visit(`${url}?group=r`);
    await press(page, "Control+a", "]", "]", "[");
    expect(await saved(page, file, instruction("01", "turn"), instruction("02", "turn"))).toBe("90|");
    await shapeOnStage(page).toBe(0.5);

    // The top left of what is shown was the bottom left before the turn.
    await press(page, "Escape", "c");
    await page.locator(".box").waitFor();
    await drag(page, [0.1, 0.1], [0.5, 0.3]);
    expect(await axeFaultsInEveryLook(page)).toEqual([]);
    await drag(page, [0.5, 0.3], [0.6, 0.4]);
    await button(page, "Save").click();
    expect(numbersIn(await saved(page, file, instruction("01", "crop")))).toEqual(near(0.1, 0.4, 0.4, 0.9));
    await shapeOnStage(page).toBeCloseTo(100 / 120, 1);

    await press(page, "ArrowRight", "c");
    await page.locator(".box:focus").waitFor();
    await press(
      page,
      ...Array(10).fill(["Shift+ArrowLeft", "Shift+ArrowUp"]).flat(),
      ...Array(5).fill(["ArrowRight", "ArrowDown"]).flat(),
    );
    await press(page, "]", "]", "Enter");
    await expect.poll(() => xpath(file, instruction("02", "crop")), PATIENTLY).toBe("0.05 0.05 0.95 0.95 1");
    await press(page, ...Array(5).fill("Control+z"));
    await status(page, "Saved");
    expect(read(file)).toBe(xml);
  });

  test("of several prints is split into frames, and the first keeps the URL", async () => {
    const { prints, jpeg } = await drawScan(2);
    const { url, archive, options } = await editing({ "album/scan.jpg": jpeg, "album/z.jpg": await picture("red") });
    const file = join(archive, "album/photoml.xml");
    const [before] = (await loadCatalogue(options)).frames;
    const page = await visit(`${url}?group=album`);
    await press(page, "s");
    await field(page, "Box 3").focus();
    expect(await axeFaults(page)).toEqual([]);
    await press(page, "Delete");
    await button(page, "Add a box").click();
    for (const [label, value] of Object.entries({ Left: "10", Right: "90", Bottom: "95", Top: "70" })) {
      await field(page, `${label}, %`).fill(value);
      await press(page, "Tab");
    }
    await button(page, "Split").click();
    await frame(page, "scan-3").click();
    await enter(page, "Caption", "Third");
    const crops = (await saved(page, file, ...[1, 2, 3].map((n) => `//frame[${n}]//processing-instruction()`))).split(
      "|",
    );
    for (const [index, [left, top, right, bottom, degrees]] of crops.slice(0, 2).map(numbersIn).entries()) {
      const { width, height } = GLASS;
      const centre = { x: ((left + right) * width) / 2, y: ((top + bottom) * height) / 2 };
      expect(
        errorOf(prints[index], { ...centre, width: (right - left) * width, height: (bottom - top) * height, degrees }),
      ).toBeLessThan(10);
    }
    expect(crops[2]).toBe("0.1 0.7 0.9 0.95");
    const { frames } = await loadCatalogue(options);
    expect(frames.map(({ frame, caption }) => [frame, caption])).toEqual([
      ["scan", undefined],
      ["scan-2", undefined],
      ["scan-3", "Third"],
      ["z", undefined],
    ]);
    expect(frames[0].url).toBe(before.url);

    await press(page, "Control+z", "Control+z");
    await frame(page, "scan-2").waitFor({ state: "detached" });
    expect(existsSync(file)).toBe(false);
    await press(page, "Control+y");
    await frame(page, "scan-2").waitFor();
  });
});

describeWith(["xmllint"], "a crop", () => {
  const image = (attributes: string) => `<digimage ${attributes} group-id="r" frame-id="01"/>`;
  const document = (content: string) => `${DOCTYPE}<photo>${content}</photo>`;
  const shapes = async (options: object) =>
    (await loadCatalogue(options)).frames.map(({ versions }) =>
      versions.flatMap(({ picture }) => (picture ? picture.width / picture.height : [])),
    );

  test.each<[string, string, Record<string, string>]>([
    ["after its roll", "x.jpg", { "r.xml": roll('<frame id="01"/>', image('href="x.jpg"')) }],
    [
      "in another file's set",
      "d/x.jpg",
      { "d/s.xml": document(`<digimage-set>${image('href="x.jpg"')}</digimage-set>`) },
    ],
    ["with no href", "rf01n02.jpg", { "s.xml": document(image('image-id="02"')) }],
    ["nowhere", "r/01.jpg", {}],
    [
      "nowhere, beside another version's",
      "rf01n02.jpg",
      { "r.xml": roll('<frame id="01"><digimage image-id="01"/></frame>') },
    ],
    ["an index-image", "x.jpg", { "r.xml": roll('<frame id="01"><index-image href="x.jpg"/></frame>') }],
  ])("reaches a picture whose record is %s, and leaves no whole copy", async (_, name, more) => {
    const documents = { "r.xml": roll('<frame id="01"/>'), ...more };
    const { table, archive, options } = await editing({ ...documents, [name]: await picture("red", 400, 200) });
    const { set, act } = await table("r");
    expect(await set(["01"], "crop", "0 0 0.25 1")).toMatchObject({ status: "saved" });
    expect(await set(["01"], "turn", "90")).toMatchObject({
      group: { frames: [{ values: { crop: { text: "0 0 0.25 1" } } }] },
    });
    expect(await shapes(options)).toEqual([[2]]);
    await set(["01"], "turn", "");
    expect(
      await act({
        type: "split",
        frames: ["01"],
        crops: ["0 0 0.5 1", "0.5 0 1 0.25"],
        seen: { "01": { values: ["0 0 0.25 1"] } },
      }),
    ).toMatchObject({ status: "saved" });
    expect(await shapes(options)).toEqual([[1], [4]]);
    for (const name of Object.keys(documents)) xpath(join(archive, name), "1");
    for (let step = 0; step < 4; step++) await act({ type: "undo" });
    for (const [name, text] of Object.entries(documents)) expect(read(archive, name)).toBe(text);
  });

  test("that splits a private scan makes private frames, and moves no other frame's URL or collection", async () => {
    const { table, archive, options } = await editing({
      "r.xml": roll(
        '<collection id="c" cgid="1" lstfid="01"/><frame><scene><keywords>private</keywords></scene></frame><frame/>',
      ),
      "rf01.jpg": await picture("red"),
    });
    await (await table("r")).act({ type: "split", frames: ["01"], crops: ["0 0 0.4 1", "0.6 0 1 1"] });
    expect((await loadCatalogue(options)).frames.map(({ frame }) => frame)).toEqual(["02"]);
    expect(xpath(join(archive, "r.xml"), "//@lstfid", "//frame[@id='01-2']//keywords")).toBe("01-2|private");
  });

  test("of another program stays through a turn, and can be taken off", async () => {
    const { table, options } = await editing({
      "s/a.jpg": await picture("red", 400, 200),
      // The left quarter, in sixteen bits for each edge.
      "s/.picasa.ini": "[a.jpg]\ncrop=rect64(000000004000ffff)\nfilters=crop64=1,000000004000ffff;\n",
    });
    const { set } = await table("s");
    await set(["a"], "turn", "90");
    expect(await shapes(options)).toEqual([[2]]);
    await set(["a"], "crop", "");
    expect(await shapes(options)).toEqual([[0.5]]);
  });

  test("of a split scan stays with its own record when the others are edited", async () => {
    const { table, archive } = await editing({ "s/a.jpg": await picture("red", 400, 200) });
    const { act, set } = await table("s");
    await act({ type: "split", frames: ["a"], crops: ["0 0 0.4 1", "0.6 0 1 1"] });
    await set(["a-2"], "caption", "Right");
    const seen = { a: { values: ["0 0 0.4 1"] } };
    const { group } = await act({ type: "split", frames: ["a"], crops: ["0 0 0.4 0.4", "0 0.6 0.4 1"], seen });
    expect(group?.frames.map(({ id, values }) => [id, values.crop?.text, values.caption?.text])).toEqual([
      ["a", "0 0 0.4 0.4", undefined],
      ["a-2", "0.6 0 1 1", "Right"],
      ["a-3", "0 0.6 0.4 1", undefined],
    ]);
    await act({ type: "private", frames: ["a-3"], isPrivate: true });
    expect(xpath(join(archive, "s/photoml.xml"), "//frame[.//keywords]//processing-instruction()")).toBe("0 0.6 0.4 1");
  });

  test("goes to the edited copy that a folder shows", async () => {
    const { table, url } = await editing({
      "s/a.jpg": await picture("red", 400, 200),
      "s/a-edited.jpg": await picture("blue", 400, 200),
    });
    await (await table("s")).set(["a"], "crop", "0 0 0.25 1");
    await table("s");
    const shown = sharp(await (await fetch(`${url}picture?group=s&frame=a`)).arrayBuffer());
    expect(await shown.metadata()).toMatchObject({ width: 100, height: 200 });
    expect((await shown.stats()).dominant.b).toBeGreaterThan(200);
  });
});
