import type { Page } from "playwright-core";
import { expect } from "vitest";
import { PATIENTLY } from "../support/browser.ts";
import { xpath } from "./editing.ts";

export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const frame = (page: Page, id: string) => page.locator(`.strip [role=option]:has(.id[title="${id}"])`);
export const status = (page: Page, text: string) =>
  expect.poll(() => page.locator("[role=status]").textContent(), { ...PATIENTLY, interval: 10 }).toBe(text);
export const selected = (page: Page) => page.locator("[aria-selected=true] .id").allTextContents();
/** The edits that the page offers again. */
export const offered = (page: Page) => page.locator(".unsaved li > span:has(b)").allTextContents();

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function enter(page: Page, label: string, text: string) {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

/** Once all is saved, what xmllint finds at these paths of a valid file. */
export async function saved(page: Page, file: string, ...paths: string[]) {
  await status(page, "Saved");
  return xpath(file, ...paths);
}

/** Lets the page be left while edits wait. */
export function mayLeave(page: Page) {
  return page.removeAllListeners("dialog").on("dialog", (dialog) => void dialog.accept());
}

export async function secondTab(page: Page, url = page.url()) {
  const tab = mayLeave(await page.context().newPage());
  await tab.goto(url);
  return tab;
}
