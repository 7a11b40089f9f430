import { expect, test } from "vitest";
import { framingInstructions, readFraming } from "../../plugin/photoml/framing.ts";
import { element } from "../../plugin/xml/tree.ts";
import { writeElement } from "../../plugin/xml/write.ts";
import { inFrame, inRoll } from "../support/documents.ts";
import { expand, read } from "./reading.ts";

const inImage = (body: string) => inFrame(`<digimage href="a.jpg">\n${body}</digimage>`);
const framingOf = (xml: string) => read(xml).frames[0].images[0].framing;

test.each([".25 0 1 0.5 -1.5", "0.25, 0, 1, 0.5, -1.5 ", "\r\n\t0.25  0.0\r\n1. 5e-1 -1.50"])("reads %j", (text) => {
  expect(framingOf(inImage(`<?photoml-turn 270 ?><?photoml-crop ${text}?>`))).toEqual({
    crop: { left: 0.25, top: 0, right: 1, bottom: 0.5, degrees: -1.5 },
    turn: 270,
  });
});

test.each([
  ["<?photoml-crop 0.5 0 wide 1?>", '"wide" is not a number'],
  ["<?photoml-crop 0 0 1 0,5?>", '"0,5" is not a number'],
  ["<?photoml-crop 0 0 0x1 1?>", '"0x1" is not a number'],
  ["<?photoml-crop?>", "has 0"],
  ["<?photoml-crop 0 0 1 1 1 1?>", "has 6"],
  ["<?photoml-crop 10 10 90 90?>", "10 is not between 0 and 1"],
  ["<?photoml-crop 0.5 0 0.5 1?>", "right edge"],
  ["<?photoml-crop 0 0.6 1 0.4?>", "bottom edge"],
  ["<?photoml-crop 0 0 1 1 1e999?>", "tilt"],
  ["<?photoml-crop 0 0 1 0.5?><?photoml-crop 0 0.5 1 1?>", "already has one"],
  ["<?photoml-corp 0 0 1 0.5?>", "no such instruction"],
  ["<?PhotoML-Crop 0 0 1 0.5?>", "no such instruction"],
  ["<?photoml-crop0.125 0 1 0.5?>", "no such instruction"],
  ["<?photoml-turn 45?>", '"45" is not 90, 180 or 270'],
  ["<?photoml-turn?>", '"" is not 90, 180 or 270'],
])("%s is reported with its line", (instructions, cause) => {
  const { frames, problems } = read(inImage(instructions));
  expect(frames[0].images[0].framing).toEqual({ isUnclear: true });
  expect(problems).toMatchObject([{ severity: "warning", line: 2, message: expect.stringContaining(cause) }]);
});

test("an instruction outside a picture's digimage is never ignored", () => {
  const crop = "<?photoml-crop 0 0 1 0.5?>";
  expect(framingOf(inFrame(crop))).toEqual({ isUnclear: true });
  expect(read(inFrame(crop)).said).toEqual(["warning misplaced-crop"]);
  expect(read(inImage(`<properties>${crop}</properties>`)).said).toEqual(["error misplaced-crop"]);
  const defaults = `<defaults><digimage>${crop}</digimage></defaults><frame id="01"/>`;
  expect(read(inRoll(defaults)).said).toContain("error misplaced-crop");
  expect(read(inRoll('<?photoml-folder?><frame id="01"/>')).said).toEqual([]);
});

test("what is written is read back, also after pmlexpand", () => {
  const crop = { left: 1 / 3, top: 1e-9, right: 1, bottom: 0.5, degrees: 0 };
  const image = element("digimage", {}, framingInstructions({ crop, turn: 90 }));
  expect(writeElement(image)).toMatch(/<\?photoml-crop 0.333333 0 1 0.5\?>\s*<\?photoml-turn 90\?>/);
  const wanted = { crop: { ...crop, left: 0.333333, top: 0 }, turn: 90 };
  expect(readFraming(image)).toEqual(wanted);
  expect(framingOf(expand(inFrame(writeElement(image))).xml)).toEqual(wanted);
});
