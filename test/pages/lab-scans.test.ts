import { expect, test } from "vitest";
import type { Frame, Group } from "../../plugin/catalogue/model/model.ts";
import { addLabNumbers } from "../../plugin/catalogue/model/lab-numbers.ts";

function labNumbersOf(frames: Frame[], hasScans: boolean) {
  addLabNumbers({ kind: "digital", folder: "lab", hasScans, frames } as Group);
  return frames.map(({ internal }) => internal.labNumber);
}

test.each([
  ["000047110001 000047110002 000047110036", "1 2 36"],
  ["R1-04712-000A R1-04712-001A", "0A 1A"],
  ["img001 img002 Harbour", "1 2 -"],
  // The owner's own names, and a scanner's counter.
  ["beach-1 beach-2", "- -"],
  ["img481 img482", "- -"],
])("the frame numbers in a folder of scans: %s", (names, numbers) => {
  const frames = () => names.split(" ").map((frame) => ({ frame, internal: {} }) as Frame);
  const numbered = (hasScans: boolean) =>
    labNumbersOf(frames(), hasScans)
      .map((number) => number ?? "-")
      .join(" ");
  expect(numbered(true)).toBe(numbers);
  expect(numbered(false)).toMatch(/^[- ]+$/);
});

test("a number that the owner gave comes before the lab's", () => {
  const frames = ["2", "1"].map(
    (fn, index) => ({ frame: `00004711000${index + 1}`, internal: { edgeNumber: fn } }) as Frame,
  );
  expect(labNumbersOf(frames, true)).toEqual(["2", "1"]);
});
