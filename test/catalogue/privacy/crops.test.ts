import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { frame, photo } from "../../support/documents.ts";
import { catalogueOf, type Files } from "../archives.ts";
import { drawn } from "../sidecars.ts";

const SIZE = { width: 300, height: 100 };
const one = await drawn(1, SIZE);
const two = await drawn(2, SIZE);
const png = await drawn(3, { ...SIZE, format: "png" });

function crop(href: string, hashed?: Uint8Array, edges = "0 0 0.5 1"): string {
  const hash = hashed && createHash("sha256").update(hashed).digest("hex");
  const properties = hash ? `<properties><file-hash type="sha-256">${hash}</file-hash></properties>` : "";
  return `<digimage href="${href}"><?photoml-crop ${edges}?>${properties}</digimage>`;
}

const records = (...images: string[]) =>
  photo(`<digital id="d"><?photoml-folder?>${images.map((image, n) => frame(`f${n}`, image)).join("")}</digital>`);

async function shown(files: Files) {
  const { frames, said } = await catalogueOf(files);
  const widths = frames.flatMap(({ frame, picture }) => (picture ? `${frame} ${picture.width}` : []));
  return [...widths.sort(), ...new Set(said)];
}

test("a renamed picture is not shown until it has a crop again", async () => {
  const renamed = (...more: string[]) =>
    shown({ "x/b.jpg": one, "x/c.jpg": two, "x/photoml.xml": records(crop("a.jpg", one), ...more) });
  expect(await renamed()).toEqual(["c 300", "missing-picture", "moved-crop"]);
  expect(await renamed('<digimage href="b.jpg"/>')).toEqual(["c 300", "missing-picture", "moved-crop"]);
  expect(await renamed(crop("b.jpg", one))).toEqual(["b 150", "c 300", "missing-picture"]);
});

test("a renumbered picture is shown neither whole nor with another's crop", async () => {
  const swapped = (...images: string[]) =>
    shown({ "x/a.jpg": two, "x/b.jpg": one, "x/photoml.xml": records(...images) });
  expect(await swapped(crop("a.jpg", one))).toEqual(["a 150", "moved-crop"]);
  expect(await swapped(crop("a.jpg", one), crop("b.jpg", two, "0.5 0 1 1"))).toEqual(["moved-crop"]);
});

test("a picture that has changed in its place keeps its crop", async () => {
  expect(await shown({ "x/a.jpg": two, "x/photoml.xml": records(crop("a.jpg", one)) })).toEqual(["a 150"]);
});

test("a cropped picture that no hash finds is warned about", async () => {
  for (const hashed of [undefined, two]) {
    const files = { "x/b.jpg": one, "x/photoml.xml": records(crop("a.jpg", hashed)) };
    expect(await shown(files)).toEqual(["b 300", "lost-crop", "missing-picture"]);
  }
});

test("a copy of a file that is left out for its frame's crop is not shown", async () => {
  const cropped = { "x/a.jpg": one, "x/photoml.xml": records(crop("a.jpg")) };
  expect(await shown({ ...cropped, "x/a.png": png, "y/b.png": png })).toEqual(["a 150", "uncropped-version"]);
  const throughCopy = await shown({ ...cropped, "y/b.jpg": one, "y/b.png": png, "z/c.png": png });
  expect(throughCopy).toEqual(["a 150", "b 150", "uncropped-version"]);
});
