import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { loadCatalogue } from "../../plugin/catalogue/load.ts";
import { axeFaults, axeFaultsInEveryLook } from "../support/axe.ts";
import { PATIENTLY, visit } from "../support/browser.ts";
import { read, writeFiles } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { jpeg, tagged } from "../support/pictures.ts";
import { csv, DOCTYPE, editing, roll, xpath } from "./editing.ts";
import { button, enter, field, frame, press, saved, status } from "./page.ts";

const scans = async (...stems: (string | number)[]) =>
  Object.fromEntries(await Promise.all(stems.map(async (stem, index) => [`s/${stem}.jpg`, await jpeg(30 + index)])));
const labScans = (...numbers: number[]) => scans(...numbers.map((number) => `00004711000${number}`));
const framesOf = async (options: object) => (await loadCatalogue(options)).groups[0].frames;
const numbersOf = async (options: object) =>
  (await framesOf(options)).map(({ frame, record }) => `${frame.at(-1)}=${record.fn}`);

async function chooseLog(page: Page, text: string) {
  await field(page, "Log file").setInputFiles({ name: "log.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
}

async function send(page: Page, name: string) {
  await button(page, name).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

const pairs = (page: Page) =>
  expect.poll(
    () => page.locator(".log-rows select").evaluateAll((all: HTMLSelectElement[]) => all.map(({ value }) => value)),
    PATIENTLY,
  );

describeWith(["chromium", "xmllint"], "a roll", () => {
  test("keeps the lab's numbers and their ends in view, and reopens as it is", async () => {
    const { url, options } = await editing(await labScans(1, 2, 3, 5, 6, 7));
    const page = await visit(`${url}?group=s`);
    const dialog = page.getByRole("dialog");
    expect(await field(page, "Aperture").isVisible()).toBe(false);
    expect(await field(page, "Film").count()).toBe(0);
    await button(page, "Make a roll…").click();
    await dialog.getByLabel("Film").fill("HP5");
    await send(page, "Make a roll");
    expect(await numbersOf(options)).toEqual(["1=01", "2=02", "3=03", "5=05", "6=06", "7=07"]);
    expect(await field(page, "Aperture").isVisible()).toBe(true);
    const name = await frame(page, "000047110005").locator(".id").boundingBox();
    const digits = await frame(page, "000047110005").locator("bdi").boundingBox();
    expect(digits!.x).toBeLessThan(name!.x);
    expect(digits!.x + digits!.width).toBeCloseTo(name!.x + name!.width, 0);

    await button(page, "Make a roll…").click();
    await dialog.getByLabel("First frame number").fill("10");
    await dialog.getByLabel("Reversed").check();
    await send(page, "Make a roll");
    await button(page, "Make a roll…").click();
    expect(await dialog.getByLabel("Film").inputValue()).toBe("HP5");
    expect(await dialog.getByLabel("First frame number").inputValue()).toBe("10");
    expect(await dialog.getByLabel("Reversed").isChecked()).toBe(true);
    await dialog.getByLabel("Camera").fill("XA");
    await send(page, "Make a roll");
    expect(await numbersOf(options)).toEqual(["7=10", "6=11", "5=12", "3=14", "2=15", "1=16"]);
    expect((await framesOf(options))[0]).toMatchObject({ film: "HP5", camera: "XA" });
  });

  test("keeps a corrected number, and numbers a scan that came later", async () => {
    const { table, options, archive } = await editing(await scans("a", "c"));
    const form = { type: "roll", values: {}, first: 1, reversed: false } as const;
    await (await table("s")).act(form);
    await (await table("s")).set(["c"], "frame/@fn", "02A");
    writeFiles(archive, { "s/d.jpg": await jpeg(50) });
    await (await table("s")).act(form);
    expect(await numbersOf(options)).toEqual(["a=01", "c=02A", "d=03"]);
  });
});

describeWith(["chromium", "xmllint"], "a log", () => {
  test("is shown beside the pictures before it is written, and paired as the user chooses", async () => {
    const { url, archive, options } = await editing(await labScans(1, 2, 3, 5));
    const page = await visit(`${url}?group=s`);
    await button(page, "Attach a log…").click();
    await chooseLog(
      page,
      "Frame,Date,Caption,Camera,ISO,Mood\n3,03/05/2024,Three,X100,400,glum\n5,04/05/2024,Five,X100,400,glad\n",
    );
    await page.getByText("under “How to read 03/05/2024”").waitFor();
    await field(page, "How to read 03/05/2024").selectOption("Day first");
    await pairs(page).toEqual(["000047110003", "000047110005"]);
    expect(await page.getByRole("dialog").textContent()).toMatch(
      /under “Columns to take”.*Date 2024-05-03.*Caption Three/,
    );
    expect(await page.getByRole("dialog").textContent()).not.toContain("--");
    await page.locator(".log-rows img.loaded").nth(1).waitFor();
    expect(await axeFaultsInEveryLook(page)).toEqual([]);
    await field(page, "Mood").uncheck();
    await field(page, "Pair rows with pictures").selectOption("In reverse order");
    await pairs(page).toEqual(["000047110005", "000047110003"]);
    await field(page, "Picture for row 05").selectOption("000047110001");
    await pairs(page).toEqual(["000047110005", "000047110001"]);
    expect(existsSync(join(archive, "s/photoml.xml"))).toBe(false);
    await send(page, "Attach a log");
    const captionOf = (digit: number) => `//digital/frame[digimage/@href='00004711000${digit}.jpg']//caption`;
    expect(await saved(page, join(archive, "s/photoml.xml"), captionOf(5), captionOf(1), "count(//note)")).toBe(
      "Three|Five|0",
    );
    expect((await loadCatalogue(options)).groups[0].hasScans).toBeFalsy();
  });

  test("goes by edge numbers, replaces all of a frame's people, and is shown again if a frame changes", async () => {
    const person = (name: string) => `<name>${name}</name><email>${name}@example.org</email>`;
    const old = `<photographer>${person("Cy")}</photographer><scene><content><person>${person("Ann")}</person><person>${person("Bo")}</person></content></scene>
      <equipment><body><make>Olympus</make><model>OM-1</model></body></equipment>`;
    const xml = roll(`<frame id="01" fn="00"/><frame id="02" fn="0"/><frame id="03" fn="1">${old}</frame>`);
    const { url, archive } = await editing({ "r.xml": xml });
    const file = join(archive, "r.xml");
    const page = await visit(`${url}?group=r`);
    await button(page, "Attach a log…").click();
    await chooseLog(page, "Frame,Caption,People,Photographer,Camera\n0,Zero,,,\n1,One,Ana,Di,Nikon F\n");
    await pairs(page).toEqual(["02", "03"]);
    await page.getByText("People Ann; Bo → Ana").waitFor();
    writeFileSync(file, xml.replace('"0"/>', '"0"><scene><caption>Meanwhile</caption></scene></frame>'));
    await button(page, "Attach a log").click();
    await page.getByText("Caption Meanwhile → Zero").waitFor();
    expect(read(file)).toContain("Meanwhile");
    await send(page, "Attach a log");
    expect(
      await saved(
        page,
        file,
        "//frame[@fn='0']//caption",
        "//frame[@fn='1']//caption",
        "//content",
        "//photographer",
        "//body",
      ),
    ).toBe("Zero|One|Ana|Di|Nikon F");
  });

  test("that is partial leaves a folder in order", async () => {
    const { url, options } = await editing(await labScans(1, 2, 3, 5));
    const page = await visit(`${url}?group=s`);
    await button(page, "Attach a log…").click();
    await chooseLog(page, "Frame,Film,Caption\n3,HP5,Three\n5,HP5,Five\n");
    await send(page, "Attach a log");
    expect(await numbersOf(options)).toEqual(["1=01", "2=02", "3=03", "5=05"]);
    expect((await framesOf(options)).map(({ caption }) => caption)).toEqual([undefined, undefined, "Three", "Five"]);
  });

  test.each([
    ["file names", "File,Caption\nc.jpg,C\nA.JPG,A\n", ["c", "a"]],
    ["no numbers", "Date,Caption\n2024-05-01,A\n2024-05-02,B\n", ["a", "b"]],
    ["one row for the whole roll", "Roll,Film,Camera,Frames\ns,HP5,XA,3\n", ["a", "b", "c"]],
    ["several rolls", "Roll,File,Caption\nq,a.jpg,No\ns,b.jpg,Yes\n", ["b"]],
  ])("with %s is paired", async (_, text, frames) => {
    const { preview } = await (await editing(await scans("a", "b", "c"))).table("s");
    expect((await preview(csv(text))).rows.map(({ frame }) => frame)).toEqual(frames);
  });

  test("marks a row private with the site's own keyword", async () => {
    const { table, options } = await editing(await scans(1, 2), { publish: { excludeKeywords: ["geheim"] } });
    await (await table("s")).act({ type: "log", ...csv("Frame,Caption,Private\n1,A,yes\n2,B,no\n") });
    expect((await framesOf(options)).map(({ caption }) => caption)).toEqual(["B"]);
  });
});

describeWith(["chromium", "xmllint", "exiftool"], "the form", () => {
  test("blanks a camera's values, and a typed date drops the camera's time unless it is the same day", async () => {
    const copy = (...more: string[]) => tagged("-DateTimeOriginal=2021:03:04 15:16:17", ...more);
    const position = ["-GPSLatitude=41", "-GPSLatitudeRef=N", "-GPSLongitude=8", "-GPSLongitudeRef=W"];
    const { url, options, archive } = await editing({
      "s/1.jpg": await copy("-Model=A"),
      "s/2.jpg": await copy("-Model=B"),
      "s/3.jpg": await copy("-Model=C", "-Subject=desk", "-Rating=3", ...position),
    });
    const page = await visit(`${url}?group=s`);
    await enter(page, "Date", "ca. 1920");
    await enter(page, "Date", "4 March 2021");
    await page.getByText("Camera and exposure").click();
    for (const label of ["Time", "Camera", "Keywords", "Position", "Score"]) await enter(page, label, "");
    await status(page, "Saved");
    expect(await field(page, "Time").inputValue()).toBe("");
    expect(xpath(join(archive, "s/photoml.xml"), "//frame[@id='2']//date")).toBe("2021-03-04");
    const byId = Object.fromEntries((await framesOf(options)).map((frame) => [frame.frame, frame]));
    expect(byId[1]).toMatchObject({ edtf: "1920~", time: undefined, camera: "A" });
    expect(byId[2]).toMatchObject({ date: "2021-03-04", time: "15:16:17" });
    const { date, time, camera, keywords, latitude, score } = byId[3];
    expect({ date, time, camera, keywords, latitude, score }).toEqual({ date: "2021-03-04", keywords: [] });
  });

  test("keeps entities and line breaks, starts a collection, and names the field to clear", async () => {
    const xml = roll(`<frame id="01"><scene><location><ocean>Atlantic</ocean></location>
      <caption>The &firm; caf&#233; at noon</caption><genre>One\n\nTwo</genre></scene></frame>`);
    const { url, archive, options } = await editing({
      "r.xml": xml.replace(DOCTYPE, DOCTYPE.replace(">", ' [<!ENTITY firm "Sample &amp; Sons">]>')),
    });
    const file = join(archive, "r.xml");
    const page = await visit(`${url}?group=r`);
    await enter(page, "Caption", "A Sample & Sons café at noon");
    await field(page, "Description").fill("First line");
    await press(page, "Shift+Enter");
    await page.keyboard.type("Second line\n");
    await status(page, "Saved");
    expect(readFileSync(file, "utf8")).toContain("<caption>A &firm; caf&#233; at noon</caption>");
    expect((await framesOf(options))[0].record.scene?.description?.text).toBe("First line\n\nSecond line");

    await enter(page, "Country", "Spain");
    await page.getByText("Clear “Location · Ocean” first.").waitFor();
    await press(page, "Escape");
    for (const summary of ["More", "Scene", "The whole roll", "Collection 1"])
      await page
        .locator("summary", { hasText: new RegExp(`^${summary}$`) })
        .first()
        .click();
    await field(page, "Genre").press("End");
    await page.keyboard.type("!\n");
    const description = page.locator('[data-key="roll/collection[0]/description"] textarea');
    await description.fill("Best of 2001");
    await description.press("Enter");
    expect(await saved(page, file, "//collection/@id", "//collection/description", "//genre")).toBe(
      "best-of-2001|Best of 2001|One\n\nTwo!",
    );
    expect(await axeFaults(page)).toEqual([]);
  });
});
