import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type axe from "axe-core";
import type { Page } from "playwright-core";
import { PHONE } from "./browser.ts";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** What axe finds on the page as it is. */
export async function axeFaults(page: Page, options: axe.RunOptions = {}) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  // Describing the nodes that pass is most of axe's time.
  const run = `axe.run(${JSON.stringify({ ...options, resultTypes: ["violations"] })}).then((all) => all.violations)`;
  const violations = await page.evaluate<axe.Result[]>(run);
  return violations.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

/** What axe finds in light and in dark, and at a phone's width. The dark scheme changes only colours. */
export async function axeFaultsInEveryLook(page: Page) {
  const settled = () => page.waitForFunction(() => !document.getAnimations().some((it) => it instanceof CSSTransition));
  const viewport = page.viewportSize()!;
  await settled();
  const light = await axeFaults(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await settled();
  const dark = await axeFaults(page, { runOnly: ["color-contrast", "link-in-text-block"] });
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(PHONE.viewport);
  await settled();
  // The rules that fetch styles and media have nothing to do with the width.
  const narrow = await axeFaults(page, { preload: false });
  await page.setViewportSize(viewport);
  return [...light, ...dark.map((fault) => `dark: ${fault}`), ...narrow.map((fault) => `phone: ${fault}`)];
}
