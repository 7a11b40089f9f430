import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { axeFaults, axeFaultsInEveryLook } from "../support/axe.ts";
import { visit } from "../support/browser.ts";
import { xmllintValid } from "../support/commands.ts";
import { filesIn, read } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { jpeg, sidecar } from "../support/pictures.ts";
import { DOCTYPE, editing } from "./editing.ts";
import { button, enter, field, frame, press, saved, selected, status } from "./page.ts";

const SCRIPT = "</script><img src=x onerror=alert(1)>";
const ROLL = `${DOCTYPE}
<photo>
  <roll id="r">
    <defaults><frame><scene><location><city>Bilbao</city></location></scene></frame></defaults>
    <frame id="01"/>
    <frame id="02"/>
    <frame id="03"><scene><caption><![CDATA[${SCRIPT}]]></caption><keywords>harbour, private</keywords></scene></frame>
    <frame id="04"/>
  </roll>
</photo>
`;

describeWith(["chromium", "xmllint"], "the editor", () => {
  test("describes a roll from the keyboard", async () => {
    const { url, archive } = await editing({ "r.xml": ROLL, "rf01.jpg": await jpeg() });
    const file = join(archive, "r.xml");
    const page = await visit(url);
    await page.getByRole("link", { name: /^r / }).waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await page.getByRole("link", { name: /^r / }).click();
    await page.locator(".stage img").waitFor();
    expect(await frame(page, "03").textContent()).toBe(`03 ${SCRIPT} Private `);
    expect(await field(page, "City").inputValue()).toBe("Bilbao");
    expect(await page.locator("[data-key=city] .origin").textContent()).toBe("inherited");

    await press(page, "7", "Enter");
    await page.keyboard.type("First\nSecond\n");
    await press(page, "Escape", "ArrowRight", "p");
    expect(
      await saved(
        page,
        file,
        "//frame[@id='01']/evaluation/@score",
        "//frame[@id='01']//caption",
        "//frame[@id='02']//caption",
        "//frame[@id='04']//keywords",
      ),
    ).toBe("7|First|Second|private");
    await press(page, "Control+z", "Control+z", "Control+z", "Control+z");
    await status(page, "Saved");
    expect(read(file)).toBe(ROLL);
    expect(await selected(page)).toEqual(["01"]);
    await press(page, "Control+Shift+z");
    expect(await saved(page, file, "//@score")).toBe("7");

    await press(page, "Home", "Shift+ArrowRight");
    await frame(page, "03").click({ modifiers: ["Control"] });
    expect(await selected(page)).toEqual(["01", "02", "03"]);
    await field(page, "Keywords").fill("sea, har");
    await expect
      .poll(() => page.locator("[data-key=keywords] option").first().getAttribute("value"))
      .toBe("sea, harbour");
    await enter(page, "Keywords", "sea");
    expect(await saved(page, file, "//frame[@id='02']//keywords", "//frame[@id='03']//keywords")).toBe(
      "sea|harbour, sea, private",
    );
    await press(page, "Escape", "Control+a");
    await enter(page, "Date", "ca. 1920");
    await enter(page, "Film", "HP5 Plus");
    expect(await saved(page, file, "//defaults//date", "count(//date)", "//roll/film/name")).toBe("1920~|1|HP5 Plus");

    await frame(page, "01").click();
    await enter(page, "Aperture", "wide");
    await status(page, "Could not save");
    expect(await selected(page)).toEqual(["02"]);
    await button(page, "Show").click();
    expect(await selected(page)).toEqual(["01"]);
    expect(await page.locator("[data-key=aperture] .error").textContent()).toContain('"wide"');
    await page.getByText("More", { exact: true }).click();
    await page.getByText("Scene", { exact: true }).click();
    await field(page, "Genre").waitFor();
    expect(await axeFaultsInEveryLook(page)).toEqual([]);
    await enter(page, "Aperture", "f/8");
    await enter(page, "Genre", "street");
    expect(await saved(page, file, "//frame[@id='01']//aperture", "//frame[@id='02']//genre")).toBe("8|street");

    await frame(page, "01").click();
    await button(page, "Map").click();
    await page.getByRole("searchbox").fill("Porto, Portugal");
    await press(page, "Enter");
    await page.getByRole("button", { name: /^Porto, / }).click();
    // Porto is at 41.15 N, 8.61 W.
    const position = ["round(//latitude * 10)", "round(//longitude * 10)"];
    expect(await saved(page, file, ...position)).toBe("411|-86");
    await page.waitForFunction(() => !document.querySelector(".leaflet-zoom-anim"));
    await page.getByRole("application").click({ position: { x: 20, y: 300 } });
    expect(await saved(page, file, "//longitude < -8.8 and //longitude > -11")).toBe("true");
    expect(await axeFaults(page)).toEqual([]);
    await field(page, "Position").fill("Bilbao");
    await press(page, "Tab");
    // Bilbao is at 43.26 N, 2.93 W.
    expect(await saved(page, file, ...position)).toBe("433|-29");

    const visitorsPage = async () =>
      (await fetch(new URL((await page.getByText("View as a visitor").getAttribute("href"))!, url))).text();
    expect(await visitorsPage()).toContain("1920");
    await field(page, "Caption").fill("For visitors");
    await field(page, "Date").focus();
    await status(page, "Saved");
    expect(await visitorsPage()).toContain("For visitors");
    expect((await fetch(`${url}site/roll/r/03/`)).status).toBe(404);
  });

  test("keeps what was typed through a conflict and a stopped server", async () => {
    const { url, archive, close, restart } = await editing({ "r.xml": ROLL });
    const file = join(archive, "r.xml");
    const page = await visit(`${url}?group=r`, { mayFail: true });
    const theirs = ROLL.replace('"01"/>', '"01"><scene><caption>Theirs</caption></scene><note>Kept</note></frame>');
    writeFileSync(file, theirs);
    await enter(page, "Caption", "Mine");
    await status(page, "Could not save");
    expect(await page.getByRole("alert").textContent()).toMatch(/Conflict.*Mine.*Theirs/);
    await frame(page, "01").click();
    expect(await field(page, "Caption").inputValue()).toBe("Mine");
    expect(read(file)).toBe(theirs);
    await button(page, "Save mine").click();
    expect(await saved(page, file, "//caption", "//note")).toBe("Mine|Kept");

    await close();
    await enter(page, "Caption", "Offline");
    await status(page, "Could not save");
    expect(await page.getByRole("alert").textContent()).toMatch(/does not answer.*Offline/);
    const again = await restart({ language: "de" });
    page.removeAllListeners("dialog").on("dialog", (dialog) => dialog.accept());
    await page.goto(`${again}?group=r`);
    await button(page, "Erneut versuchen").click();
    await status(page, "Gespeichert");
    expect(read(file)).toContain("Offline");
  });

  test("keeps what was typed into a read-only file, and saves it all later", async () => {
    const { url, archive } = await editing({ "r.xml": ROLL });
    const file = join(archive, "r.xml");
    const page = await visit(`${url}?group=r`);
    chmodSync(file, 0o444);
    for (const label of ["Caption", "Keywords"]) {
      await enter(page, label, `My ${label}`);
      await status(page, "Could not save");
    }
    expect(await page.getByRole("alert").textContent()).toMatch(/read-only.*My Caption.*My Keywords/);
    expect(await axeFaults(page)).toEqual([]);
    expect(read(file)).toBe(ROLL);
    chmodSync(file, 0o644);
    await button(page, "Save all").click();
    expect(await saved(page, file, "//caption", "//keywords")).toBe("My Caption|My Keywords");
  });

  test("changes only what was edited in an old file, in each encoding", async () => {
    const text = (id: string, encoding: string, caption: string, model = "") =>
      [
        `<?xml version='1.0' encoding='${encoding}'?>`,
        `<!DOCTYPE photo PUBLIC "-//BW//DTD PhotoML 0.12//EN" "photo.dtd" [`,
        `  <!ENTITY om "<body><make>Olympus</make><model>OM-1</model></body>">]>`,
        `<photo><!-- été --><roll id='${id}'>`,
        `\t<defaults><frame><equipment>&om;</equipment></frame></defaults>`,
        `\t<frame id='01'><scene><caption>${caption}</caption></scene>${model}</frame>`,
        `\t<frame id='02' />`,
        `</roll></photo>`,
      ].join("\r\n");
    const encoders = {
      latin: (...parts: [string, string?]) => Buffer.from(text("latin", "ISO-8859-1", ...parts), "latin1"),
      wide: (...parts: [string, string?]) => Buffer.from(`\uFEFF${text("wide", "UTF-16", ...parts)}`, "utf16le"),
    };
    const { url, archive } = await editing({ "latin.xml": encoders.latin("Côte"), "wide.xml": encoders.wide("Côte") });
    const page = await visit(`${url}?group=latin`);
    for (const [id, encode] of Object.entries(encoders)) {
      const file = join(archive, `${id}.xml`);
      if (id === "wide") await page.getByRole("link", { name: "Next group" }).click();
      await page.getByRole("heading", { name: id }).waitFor();
      await field(page, "Caption").fill("Jetée & mer");
      await enter(page, "Camera", "OM-2");
      await status(page, "Saved");
      expect(xmllintValid([file]).status).toBe(0);
      const own = "<equipment><body><model>OM-2</model></body></equipment>";
      expect(readFileSync(file).toString("latin1")).toBe(encode("Jetée &amp; mer", own).toString("latin1"));
    }
  });

  test.each([
    ["de-AT", "Blende", "nicht lesbar", "Gespeichert"],
    ["es", "Apertura", "no se entiende", "Guardado"],
    ["fr", "Ouverture", "illisible", "Enregistré"],
    ["ja", "絞り", "読み取れません", "保存しました"],
  ])("speaks %s", async (language, label, error, done) => {
    const { url } = await editing({ "r.xml": ROLL }, { language });
    const page = await visit(`${url}?group=r#frame=04`);
    expect(await page.locator("html").getAttribute("lang")).toBe(language.slice(0, 2));
    await enter(page, label, "wide");
    await page.getByText(error).waitFor();
    await enter(page, label, "f/8");
    await status(page, done);
  });

  test("turns a folder of scans into a roll, and attaches a log", async () => {
    const { url, archive } = await editing({
      "lab/a.jpg": await jpeg(31),
      "lab/b.jpg": await jpeg(32),
      "lab/b.xmp": sidecar({ subject: "private", title: "B" }),
    });
    const file = join(archive, "lab/photoml.xml");
    const page = await visit(`${url}?group=lab#frame=b`);
    expect(await page.locator("[data-key=caption] .origin").textContent()).toBe("from the camera");
    await press(page, "p");
    await field(page, "Private").click({ force: true });
    expect(await field(page, "Private").isChecked()).toBe(true);
    expect(await field(page, "Private").isDisabled()).toBe(true);
    await page.getByText("can’t be lifted here").waitFor();

    await frame(page, "a").click();
    await enter(page, "Caption", "From nothing");
    expect(await saved(page, file, "//digital/frame/digimage/@href", "//caption")).toBe("a.jpg|From nothing");
    expect(filesIn(archive)).toEqual(["lab/a.jpg", "lab/b.jpg", "lab/b.xmp", "lab/photoml.xml"]);

    await button(page, "Make a roll…").click();
    const dialog = page.getByRole("dialog");
    await dialog.getByLabel("Film").fill("Portra 400");
    await dialog.getByLabel("Camera").fill("OM-1");
    await dialog.getByLabel("Date").fill("soon");
    await dialog.getByLabel("First frame number").fill("3");
    await dialog.getByLabel("Reversed").check();
    await button(page, "Make a roll").click();
    await dialog.locator("[data-key=date] .error").waitFor();
    expect(await axeFaults(page)).toEqual([]);
    await dialog.getByLabel("Date").fill("May 2024");
    await press(page, "Enter");
    await dialog.waitFor({ state: "detached" });
    expect(
      await saved(page, file, "//roll/film/name", "//defaults//model", "//defaults//date", "//frame[@fn='03']//@href"),
    ).toBe("Portra 400|OM-1|2024-05|b.jpg");

    await button(page, "Attach a log…").click();
    await field(page, "Log file").setInputFiles({
      name: "log.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("Frame;Shutter\n4;1/60\n"),
    });
    await button(page, "Attach a log").click();
    await dialog.waitFor({ state: "detached" });
    expect(await saved(page, file, "//frame[digimage/@href='a.jpg']//shutter")).toBe("1/60");
  });
});
