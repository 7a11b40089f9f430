import { expect, test } from "vitest";
import { Templates } from "../../plugin/pages/templates/templates.ts";
import { temporaryFolder } from "../support/folders.ts";

const footer = (templates: Templates, title: string, label: string) =>
  templates.render("partials/footer", { view: { title, sections: [{ href: "/a/", label }] } });

test("an item that differs is rendered again, and stays text", async () => {
  const templates = new Templates();
  expect(await footer(templates, "One", "Rolls")).toContain('<li><a href="/a/">Rolls</a></li>');
  expect(await footer(templates, "Two", "<b>")).toContain('<li><a href="/a/">&lt;b&gt;</a></li>');
});

test("a user's copy of a macro may use more than its item", async () => {
  const includes = temporaryFolder({
    "photoml/partials/footer.njk":
      '{% macro link(item) %}{{ view.title }} {{ item.label }}{% endmacro %}{{ view.sections | photomlEach(link, "section") }}',
  });
  const templates = new Templates({ includes });
  expect(await footer(templates, "One", "Rolls")).toBe("One Rolls");
  expect(await footer(templates, "Two", "Rolls")).toBe("Two Rolls");
});

const listOf = (templates: Templates, frames: object[], noPicture: string) =>
  templates.render("list", { view: { frames, text: { noPicture }, side: {} } });

test("a card that pages share follows each page's labels, and stays text", async () => {
  const templates = new Templates();
  const [first, second] = ["<b>", "Other"].map((title) => ({ href: "/a/", title }));
  expect(await listOf(templates, [first, second], "Blank")).toMatch(/>Blank<.*>&lt;b&gt;<.*>Blank<.*>Other</s);
  expect(await listOf(templates, [first], "Leer")).toMatch(/>Leer<.*>&lt;b&gt;</s);
});

test("a user's picture macro is run for every page's cards", async () => {
  const includes = temporaryFolder({
    "photoml/partials/picture.njk": "{% macro picture(image) %}<img alt='{{ image.next() }}'>{% endmacro %}",
  });
  const templates = new Templates({ includes });
  let calls = 0;
  const card = { href: "/a/", title: "A", image: { next: () => ++calls } };
  await listOf(templates, [card], "");
  expect(await listOf(templates, [card], "")).toContain("<img alt='2'>");
});
