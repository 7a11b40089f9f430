import { expect, test } from "vitest";
import { IndexFiles } from "../../../plugin/catalogue/albums/index-files.ts";
import { Problems } from "../../../plugin/diagnostics/problems.ts";
import { temporaryFolder } from "../../support/folders.ts";

function readIndex(content: string | Uint8Array, name = "index.md") {
  const folder = temporaryFolder({ [name]: content });
  const problems = new Problems();
  const files = new IndexFiles(problems);
  const file = files.in(folder);
  return {
    ...file?.text(),
    cover: file?.cover((name) => name),
    heldBack: files.holdOn(folder)?.reason,
    said: problems.all,
  };
}

const YAML = "---\ntitle: Café 2019\ncover: a.jpg\nweight: 2\n---\nIt *rained*.\n";

test.each([
  ["YAML", YAML],
  ["a byte-order mark and CRLF", `\ufeff${YAML.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${YAML}`, "utf16le")],
  ["Windows-1252", Buffer.from(YAML, "latin1")],
  ["a blank first line and decomposed accents", `\n${YAML.normalize("NFD")}`],
  ["Hugo's params", "---\ntitle: 'Café 2019'\nweight: 2\nparams:\n  featured_image: a.jpg\n---\nIt *rained*."],
  [
    "TOML",
    "+++\ntitle = \"Café 2019\" # ours\nweight = 2\ndraft = false\n[params]\nfeatured_image = 'a.jpg'\n+++\nIt *rained*.",
  ],
  ["JSON", '{\n  "title": "Café 2019",\n  "cover": "a.jpg",\n  "weight": 2\n}\nIt *rained*.'],
  ["sigal's lines", "Title: Café\n    2019\nAuthor: Ana\nThumbnail: a.jpg\nWeight: 2\n\nIt *rained*."],
  ["a heading for its title", "---\ncover: a.jpg\nweight: 2\n---\n# Café *2019*\nIt *rained*."],
])("an album's text is read from %s", (_, content) => {
  expect(readIndex(content)).toEqual({
    title: "Café 2019",
    cover: "a.jpg",
    weight: 2,
    html: "<p>It <em>rained</em>.</p>",
    said: [],
  });
});

test("a title stays as it was typed", () => {
  for (const title of ["007", "Rome: day one", "No", "2019-07-12"]) {
    expect(readIndex(`---\ntitle: ${title}\n---`)).toMatchObject({ title, said: [] });
  }
  expect(readIndex("Note: it rained").html).toBe("<p>Note: it rained</p>");
});

test.each([
  "---\nprivate: true\n---",
  "---\nDraft: Yes # for now\n---",
  '---\nprivate: "true"\n---',
  "---\nprivate:true\n---",
  "---\nprivate: false\nprivate: true\n---",
  "---\nparams:\n  private: true\n---",
  "+++\ndraft = true\n+++",
  "---js\n{\n  draft: true,\n}\n---",
  "Private: true",
])("%j is private", (content) => {
  for (const name of ["index.md", "_Index.MD"])
    expect(readIndex(content, name)).toEqual({ heldBack: "album", said: [] });
});

test.each([
  ["---\ntitle: x\nprivate: maybe\n---", 3, "neither true nor false"],
  ["---\ntitle: x\n\nIt rained.", 1, "no closing ---"],
  ['---\ntitle: x\ntags: [a, "b\n---', 4, "front matter cannot be read"],
  ["Title: x\n\nprivate: true", 3, "not in the front matter"],
  [`---\nx: ${"[".repeat(20_000)}\n---`, expect.any(Number), "front matter cannot be read"],
  [`---\n${"a: b\n".repeat(8000)}---`, 2, "limit of 32,000"],
  ["x".repeat(1_000_001), undefined, "larger than the limit"],
  ["\0".repeat(30), 1, "not text"],
])("a file that may say private holds its album back (%#)", (content, line, cause) => {
  const { heldBack, said } = readIndex(content);
  expect([heldBack, said.map((problem) => [problem.line, problem.message])]).toEqual([
    "unreadable",
    [[line, expect.stringContaining(cause)]],
  ]);
});

test("a value that is not understood is a warning on its line", () => {
  expect(readIndex("---\ntitle: x\nsort: size\n---")).toMatchObject({
    title: "x",
    sort: undefined,
    said: [{ code: "bad-album-text", line: 3 }],
  });
});

test("the text runs nothing, loads nothing and keeps comments to itself", () => {
  const text =
    "<b>x</b> {{ 7*191 }} <!-- note\n\nmore -->![a](https://example.org/a.png)[b](secret.jpg) [c](https://example.org/) [d](javascript:x)\n\n#### Late";
  expect(readIndex(text).html).toBe(
    '<p>&lt;b&gt;x&lt;/b&gt; {{ 7*191 }} b <a href="https://example.org/">c</a> [d](javascript:x)</p>\n<h2>Late</h2>',
  );
});
