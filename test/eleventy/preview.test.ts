import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { PATIENTLY, visit } from "../support/browser.ts";
import { binPath, freePort, start } from "../support/commands.ts";
import { captioned, rollFile } from "../support/documents.ts";
import { filesIn, temporaryFolder, writeFiles } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { picture } from "../support/pictures.ts";
import { ELEVENTY, eleventyConfig } from "../support/sites.ts";

const withCaption = (caption: string) =>
  `<!DOCTYPE photo [<!ENTITY % gear SYSTEM "gear.ent"> %gear;]>\n${rollFile("r1", [captioned(caption)])}`;

describeWith(["chromium"], "the preview", () => {
  test.each([
    ["photoml serve", [binPath("photoml"), "serve", "archive"]],
    ["eleventy --serve", [ELEVENTY, "--serve", "--pathprefix", "/p/"]],
  ])("of %s follows the archive", { timeout: 240_000 }, async (_, command) => {
    const cwd = temporaryFolder({
      "package.json": '{ "type": "module" }',
      "eleventy.config.js": eleventyConfig({ cache: ".cache/photoml" }),
      "archive/roll.xml": withCaption("First &tree;"),
      "archive/gear.ent": '<!ENTITY tree "larch">',
      "archive/r1f01.jpg": await picture("#789", 60, 40),
    });
    const server = await start([...command, "--port", String(await freePort())], /at (http:\S+)/, cwd);
    onTestFinished(async () => void (await server.stop()));
    const root = server.match[1];
    const encoded = () =>
      (existsSync(join(cwd, ".cache")) ? filesIn(join(cwd, ".cache")) : []).filter((path) => path.endsWith(".webp"));
    expect(encoded()).toEqual([]);

    const page = await visit(`${root}roll/r1/01/`, { mayFail: true });
    const seen = (script: string) => expect.poll(() => page.evaluate(script).catch(() => "loading"), PATIENTLY);
    const heading = () => seen('document.querySelector("h1").textContent');
    const width = () =>
      seen(
        'document.querySelector(".pm-stage img")?.naturalWidth && document.querySelector(".pm-stage img").getAttribute("width")',
      );
    // Each page connects to the server anew, and hears only of later changes.
    const change = async (edit: () => void) => {
      await page.waitForLoadState("networkidle");
      edit();
    };
    const save = (path: string, content: string | Uint8Array) => change(() => writeFiles(cwd, { [path]: content }));
    await width().toBe("60");
    expect(encoded()).toHaveLength(1);

    await save("archive/roll.xml", withCaption("Second &tree;"));
    await heading().toBe("Second larch");
    await save("archive/gear.ent", '<!ENTITY tree "birch">');
    await heading().toBe("Second birch");
    await save("archive/r1f01.jpg", await picture("#987", 80, 40));
    await width().toBe("80");
    await change(() => rmSync(join(cwd, "archive/r1f01.jpg")));
    await width().toBeUndefined();
    await save("_includes/photoml/partials/footer.njk", "<footer>Mine</footer>");
    await seen('document.querySelector("footer").textContent').toBe("Mine");

    await save("archive/new/more.xml", "<photo>\n<roll id='r2'></photo>");
    await seen('document.querySelector("pre")?.textContent').toContain("more.xml:2:");
    expect(server.output()).toContain("more.xml:2:");
    await save("archive/new/more.xml", rollFile("r2", [captioned("Alder")]));
    await heading().toBe("Second birch");

    await page.goto(`${root}search/?q=alder`);
    await page.locator("#results a").click();
    await heading().toBe("Alder");
    await change(() => rmSync(join(cwd, "archive/new"), { recursive: true }));
    await heading().toBe("Page not found");
  });
});
