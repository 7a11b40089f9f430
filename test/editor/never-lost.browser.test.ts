import { realpathSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { axeFaults } from "../support/axe.ts";
import { PATIENTLY, visit } from "../support/browser.ts";
import { read } from "../support/folders.ts";
import { describeWith, ROOT } from "../support/needs.ts";
import { jpeg } from "../support/pictures.ts";
import { editing, roll, xpath } from "./editing.ts";
import { button, enter, field, frame, mayLeave, offered, press, saved, secondTab, selected, status } from "./page.ts";

const IDS = ["01", "02", "03", "04"];
const captioned = (...captions: string[]) =>
  IDS.map((id, index) =>
    captions[index]
      ? `<frame id="${id}"><scene><caption>${captions[index]}</caption></scene></frame>`
      : `<frame id="${id}"/>`,
  ).join("");
const CAPTIONS = IDS.map((id) => `//roll[@id='r']/frame[@id='${id}']//caption`);

async function opened(xml = roll(captioned())) {
  const editor = await editing({ "r.xml": xml });
  const page = mayLeave(await visit(`${editor.url}?group=r`, { mayFail: true }));
  return { ...editor, page, file: join(editor.archive, "r.xml") };
}

describeWith(["chromium", "xmllint"], "what is typed into the editor", () => {
  test("goes to its own frame while another tab edits the file, and while the server is stopped", async () => {
    const { page, file, close, restart } = await opened();
    const other = await secondTab(page);
    await frame(other, "04").click();
    await enter(other, "Caption", "theirs");
    await status(other, "Saved");
    await field(page, "Caption").focus();
    await page.keyboard.type("first cap\nsecond cap\nthird cap\n");
    expect(await saved(page, file, ...CAPTIONS)).toBe("first cap|second cap|third cap|theirs");
    expect(await field(page, "Caption").inputValue()).toBe("theirs");

    await close();
    await frame(page, "01").click();
    await field(page, "Place").focus();
    for (const text of ["one", "two", "three"]) {
      await page.keyboard.type(`${text}\n`);
      await status(page, "Could not save");
    }
    expect(await selected(page)).toEqual(["04"]);
    const url = await restart();
    await page.goto(url);
    expect(await offered(page)).toEqual(["01 · Place: one", "02 · Place: two", "03 · Place: three"]);
    expect(await axeFaults(page)).toEqual([]);
    await page.getByRole("link", { name: "r", exact: true }).first().click();
    await button(page, "Save all").click();
    expect(await saved(page, file, ...IDS.map((id) => `//frame[@id='${id}']//place`))).toBe("one|two|three|");
    await page.goto(url);
    expect(await offered(page)).toEqual([]);
  });

  test("is offered from both of two tabs, also if it was never entered", async () => {
    const { page, file, close, restart } = await opened();
    const other = await secondTab(page);
    await close();
    await enter(page, "Caption", "left tab");
    await enter(other, "Caption", "right tab");
    await field(other, "Caption").fill("half a wo");
    await status(other, "Could not save");
    await other.close();
    await page.goto(`${await restart()}?group=r`);
    expect(await offered(page)).toEqual([
      "01 · Caption: left tab",
      "01 · Caption: right tab",
      "02 · Caption: half a wo",
    ]);
    await button(page, "Save all").click();
    await page.getByText("The file says: left tab").waitFor();
    await status(page, "Could not save");
    expect(await offered(page)).toEqual(["01 · Caption: right tab"]);
    expect(xpath(file, ...CAPTIONS)).toBe("left tab|half a wo||");
  });

  test("is offered by another tab as it was last typed", async () => {
    const { page } = await opened();
    await field(page, "Caption").fill("half");
    const other = await secondTab(page);
    await field(page, "Caption").fill("half and the rest");
    await expect.poll(() => offered(other), PATIENTLY).toEqual(["01 · Caption: half and the rest"]);
    await field(page, "Caption").press("Enter");
    await expect.poll(() => offered(other), PATIENTLY).toEqual([]);
  });

  test("does not overwrite what was written on disk while it waited", async () => {
    const { page, file, close, restart } = await opened(roll(captioned("old")));
    await close();
    await enter(page, "Caption", "mine");
    await status(page, "Could not save");
    writeFileSync(file, roll(captioned("newer")));
    await page.goto(`${await restart()}?group=r`);
    await button(page, "Try again").click();
    await page.getByText("The file says: newer").waitFor();
    // Typing over one's own text is no choice between the two.
    await enter(page, "Caption", "mine again");
    await expect.poll(() => offered(page), PATIENTLY).toEqual(["01 · Caption: mine again"]);
    expect(read(file)).toBe(roll(captioned("newer")));
    await button(page, "Save mine").click();
    expect(await saved(page, file, "//caption")).toBe("mine again");
  });

  test("does not go to another picture that has taken its file's name", async () => {
    const { url, archive } = await editing({ "s/1.jpg": await jpeg(31), "s/2.jpg": await jpeg(90) });
    const page = mayLeave(await visit(`${url}?group=s`, { mayFail: true }));
    await field(page, "Caption").fill("The narrow one");
    for (const [from, to] of ["13", "21", "32"])
      renameSync(join(archive, `s/${from}.jpg`), join(archive, `s/${to}.jpg`));
    await press(page, "Enter");
    await page.getByText("may now be another picture").waitFor();
    expect(await offered(page)).toEqual(["1 · Caption: The narrow one"]);
  });

  test("is taken over from the storage of each release", async () => {
    const { page, file } = await opened(roll(captioned("", "Newer")));
    const group = JSON.stringify([realpathSync.native(file), "r"]);
    const stored = (release: string) => read(ROOT, `test/promises/written-by-${release}-browser/unsaved-edits.json`);
    const edit = JSON.parse(stored("0.3"));
    const entries = { [group]: stored("0.2"), [`photoml-edit ${edit.id}`]: JSON.stringify({ ...edit, group }) };
    await page.evaluate((entries) => void Object.assign(localStorage, entries), entries);
    await page.reload();
    await button(page, "Save all").click();
    await expect.poll(() => offered(page), PATIENTLY).toEqual(["02 · Caption: An invented weir"]);
    await status(page, "Could not save");
    expect(xpath(file, ...CAPTIONS, "//frame[@id='03']//keywords")).toBe(
      "An invented quay|Newer||An invented lock|private",
    );
  });

  test("can be undone after another roll of its file was edited, and after another tab's edit", async () => {
    const { page, file } = await opened(roll(captioned(), '<roll id="s"><frame id="01"/></roll>'));
    await press(page, "p");
    await status(page, "Saved");
    await page.getByRole("link", { name: "Next group" }).click();
    await page.getByRole("heading", { name: "s", exact: true }).waitFor();
    await enter(page, "Caption", "Other");
    await status(page, "Saved");
    await page.getByRole("link", { name: "Previous group" }).click();
    await frame(page, "04").waitFor();
    await press(page, "Control+z");
    await status(page, "Saved");
    expect(read(file)).toBe(
      roll(captioned(), '<roll id="s"><frame id="01"><scene><caption>Other</caption></scene></frame></roll>'),
    );
    await press(page, "Control+z");
    await page.getByText("There is nothing to undo.").waitFor();
    await status(page, "");

    await press(page, "p");
    await status(page, "Saved");
    const other = await secondTab(page);
    await enter(other, "Caption", "Theirs");
    await status(other, "Saved");
    await press(page, "Control+z");
    expect(await saved(page, file, CAPTIONS[0], "count(//keywords)")).toBe("Theirs|0");
  });

  test("erases nothing if it is deleted again from a mixed field", async () => {
    const { page, file } = await opened(roll(captioned("a", "b")));
    await press(page, "Control+a", "Enter", "x", "Backspace", "Enter", "Space", "Enter", "Escape", "7");
    expect(await saved(page, file, ...CAPTIONS)).toBe("a|b||");
    await button(page, "Clear all").click();
    await expect.poll(() => xpath(file, "count(//caption)"), PATIENTLY).toBe("0");
  });

  const step = fc.record({
    kind: fc.constantFrom(
      ..."type type type type type type go disk disk stop start start reload retry mine mute".split(" "),
    ),
    tab: fc.nat(1),
    id: fc.constantFrom(...IDS.slice(0, 3)),
    label: fc.constantFrom("Caption", "Caption", "Place"),
  });
  const seed = Number(process.env.SEED ?? 28);
  const runs = fc.sample(fc.array(step, { minLength: 40, maxLength: 40 }), {
    seed,
    numRuns: Number(process.env.RUNS ?? 2),
  });

  test.each(runs.map((steps, run) => ({ steps, run })))(
    "survives two tabs, the disk and a stopping server: $run",
    async ({ steps }) => {
      const { page, file, close, restart, ...editor } = await opened();
      const tabs = [page, await secondTab(page)];
      let url: string | undefined = editor.url;
      /** Every value that was typed or written, and whose field it was for. */
      const values = new Map<string, string>();
      /** Those that someone had before their eyes when they replaced them. */
      const replaced = new Set<string>();
      const pathOf = (id: string, label: string) => `//frame[@id='${id}']//${label.toLowerCase()}`;
      const onDisk = () => {
        const places = IDS.flatMap((id) => ["Caption", "Place"].map((label) => [id, label] as const));
        const texts = xpath(file, ...places.map((place) => pathOf(...place))).split("|");
        return new Map(places.map(([id, label], index) => [`${id} · ${label}`, texts[index]]));
      };
      const clickIn = (tab: Page, name: string) =>
        tab.evaluate((name) => {
          const button = [...document.querySelectorAll("button")].find(({ textContent }) => textContent === name);
          const theirs = /The file says: (v\d+)/.exec(button?.parentElement?.textContent ?? "")?.[1];
          button?.click();
          return theirs ?? "";
        }, name);

      for (const [count, { kind, id, label, ...rest }] of steps.entries()) {
        const tab = tabs[rest.tab];
        const value = `v${count}`;
        if (kind === "type") {
          const [current] = await selected(tab);
          values.set(value, `${current} · ${label}`);
          await field(tab, label).evaluate((input: HTMLInputElement) =>
            input.addEventListener("beforeinput", () => (input.dataset.old = input.value), { once: true }),
          );
          await enter(tab, label, value);
          replaced.add((await field(tab, label).getAttribute("data-old"))!);
          // Whatever becomes of the save, Enter has gone on by one frame.
          expect(await selected(tab)).toEqual([IDS[IDS.indexOf(current) + 1] ?? current]);
          if (current === "03") await frame(tab, id).click();
        } else if (kind === "go") await frame(tab, id).click();
        else if (kind === "disk") {
          const now = onDisk();
          replaced.add(now.get(`${id} · ${label}`)!);
          now.set(`${id} · ${label}`, value);
          values.set(value, `${id} · ${label}`);
          const scene = (id: string) =>
            `<location><place>${now.get(`${id} · Place`)}</place></location><caption>${now.get(`${id} · Caption`)}</caption>`;
          writeFileSync(file, roll(IDS.map((id) => `<frame id="${id}"><scene>${scene(id)}</scene></frame>`).join("")));
        } else if (kind === "stop") url = void (await close());
        else if (kind === "start" && !url) {
          url = await restart();
          for (const each of tabs) await each.goto(`${url}?group=r`);
        } else if (kind === "reload" && url) await tab.reload();
        else if (kind === "retry") await clickIn(tab, "Try again");
        else if (kind === "mine") replaced.add(await clickIn(tab, "Save mine"));
        else if (kind === "mute") {
          // The next save is carried out, but its answer never arrives.
          await tab.route(
            "**/save?*",
            (route) =>
              route
                .fetch()
                .then(
                  () => route.abort(),
                  () => route.abort(),
                )
                .catch(() => {}),
            { times: 1 },
          );
        }
      }

      for (const tab of tabs)
        await expect.poll(() => tab.locator("[role=status]").textContent(), PATIENTLY).not.toBe("Saving…");
      await tabs[1].close();
      await page.goto(await restart());
      const inFile = [...onDisk()].flatMap(([place, text]) => (text ? `${place}: ${text}` : []));
      const kept = [...inFile, ...(await offered(page))];
      const all = [...values].map(([value, place]) => ({ value, entry: `${place}: ${value}` }));
      expect(
        kept.filter((entry) => !all.some((one) => one.entry === entry)),
        "misplaced",
      ).toEqual([]);
      expect(
        all.filter(({ value, entry }) => !replaced.has(value) && !kept.includes(entry)),
        "lost",
      ).toEqual([]);
      expect(kept.length).toBeGreaterThan(2);
    },
  );
});
