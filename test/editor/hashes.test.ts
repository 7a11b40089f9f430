import { createHash } from "node:crypto";
import { renameSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCatalogue } from "../../plugin/catalogue/load.ts";
import type { Action } from "../../plugin/editor/protocol.ts";
import { catalogueOf } from "../catalogue/archives.ts";
import { read, writeFiles } from "../support/folders.ts";
import { describeWith } from "../support/needs.ts";
import { jpeg } from "../support/pictures.ts";
import { DOCTYPE, editing, xpath } from "./editing.ts";

const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const roll = (frame: string, after = "") =>
  `${DOCTYPE}<photo><roll id="r"><frame id="01">${frame}</frame><frame id="02"/></roll>${after}</photo>`;
const STALE = `<properties><file-hash type="sha-256">${"0".repeat(64)}</file-hash></properties>`;

const hashIn = (file: string) =>
  xpath(file, "//frame[contains(scene/keywords, 'private')]/digimage//file-hash[@type='sha-256']");

const WAYS: Record<string, Action> = {
  box: { type: "private", frames: ["01"], isPrivate: true },
  keyword: { type: "set", frames: ["01"], key: "keywords", text: "sea, private", shown: "" },
  log: { type: "log", name: "log.csv", base64: btoa("Frame,Caption,Private\n1,A,yes\n2,B,no\n") },
};

describeWith(["xmllint"], "a private frame", () => {
  test.each([
    ["in a folder", "r/01.jpg", undefined],
    ["named after its frame", "rf01.jpg", roll("")],
    ["named with an image id", "rf01n02.jpg", roll("")],
    ["in a digimage", "x.jpg", roll('<digimage href="x.jpg"/>')],
    ["in a digimage with a stale hash", "x.jpg", roll(`<digimage href="x.jpg">${STALE}</digimage>`)],
    ["in a digimage outside the frame", "x.jpg", roll("", '<digimage href="x.jpg" group-id="r" frame-id="01"/>')],
    ["in an index-image", "x.jpg", roll('<index-image href="x.jpg"/>')],
  ])("gets the hash of a picture %s, however it is marked", async (_, name, xml) => {
    const picture = await jpeg(31);
    const { table, archive } = await editing({
      [name]: picture,
      ...(xml ? { "r.xml": xml } : { "r/02.jpg": await jpeg(32) }),
    });
    const { act } = await table("r");
    for (const [way, action] of Object.entries(WAYS)) {
      expect(await act(action), way).toMatchObject({ status: "saved" });
      expect(hashIn(join(archive, xml ? "r.xml" : "r/photoml.xml")), way).toBe(sha256(picture));
      await act({ type: "undo" });
    }
  });

  test("loses a digimage that only held the hash, when it is public again", async () => {
    const { table, archive } = await editing({ "r.xml": roll(""), "rf01n02.jpg": await jpeg() });
    const { act } = await table("r");
    await act(WAYS.box);
    await act({ type: "private", frames: ["01"], isPrivate: false });
    expect(read(archive, "r.xml")).toBe(roll(""));
  });

  test("keeps its hash through later edits, since its picture may have been renamed", async () => {
    const { table, archive, options } = await editing({ "r/01.jpg": await jpeg(31), "r/02.jpg": await jpeg(32) });
    await (await table("r")).act(WAYS.box);
    renameSync(join(archive, "r/01.jpg"), join(archive, "r/00.jpg"));
    writeFiles(archive, { "r/01.jpg": await jpeg(33) });
    await (await table("r")).set(["01"], "keywords", "sea");
    expect((await loadCatalogue(options)).frames.map(({ frame }) => frame)).toEqual(["02"]);
  });

  test("gets the hash of a file that is too large to read at once", async () => {
    const { table, archive } = await editing({ "r.xml": roll(""), "rf01.jpg": await jpeg() });
    const { act } = await table("r");
    truncateSync(join(archive, "rf01.jpg"), 0);
    truncateSync(join(archive, "rf01.jpg"), 2 ** 31);
    await act(WAYS.box);
    // From `head -c 2147483648 /dev/zero | openssl dgst -sha256`.
    expect(hashIn(join(archive, "r.xml"))).toBe("a7c744c13cc101ed66c29f672f92455547889cc586ce6d44fe76ae824958ea51");
  });
});

test.each<[string, Action, number]>([
  ["cropped", { type: "set", frames: ["01"], key: "crop", text: "0 0 0.5 1", shown: "" }, 1],
  ["split", { type: "split", frames: ["01"], crops: ["0 0 0.3 1", "0.4 0 0.6 1"] }, 2],
])("a picture that is %s and then renamed or moved is not shown", async (_, action, crops) => {
  for (const xml of [undefined, roll("")]) {
    const picture = await jpeg(31);
    const files = { "r/01.jpg": picture, "r/02.jpg": await jpeg(32), "s/03.jpg": await jpeg(33) };
    const { table, archive } = await editing({ ...files, ...(xml && { "r.xml": xml }) });
    expect(await (await table("r")).act(action)).toMatchObject({ status: "saved" });
    expect(read(archive, xml ? "r.xml" : "r/photoml.xml").split(sha256(picture))).toHaveLength(crops + 1);
    let name = "r/01.jpg";
    for (const next of ["r/new.jpg", "s/new.jpg"]) {
      renameSync(join(archive, name), join(archive, next));
      name = next;
      const { frames, said } = await catalogueOf(archive, { undescribed: "include" });
      expect(frames.filter(({ picture }) => picture).map(({ frame }) => frame)).toEqual(["02", "03"]);
      expect(said).toContain("moved-crop");
    }
  }
});
