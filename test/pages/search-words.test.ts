import fc from "fast-check";
import { expect, test } from "vitest";
import { indexedWords } from "../../plugin/pages/search/words.ts";

test("plain ASCII has the same words alone as beside an accented word", () => {
  expect(indexedWords("O'Neil's f/2.8, snake_case")).toEqual(["o", "neil", "s", "f", "2", "8", "snake", "case"]);
  const property = fc.property(fc.string({ unit: "grapheme-ascii" }), (text) => {
    expect([...indexedWords(text), "lodz"]).toEqual(indexedWords(`${text} Łódź`));
  });
  fc.assert(property, { seed: 1 });
});
