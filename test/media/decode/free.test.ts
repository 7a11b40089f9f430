import { join } from "node:path";
import { expect, test } from "vitest";
import { decode } from "../../../plugin/media/decode/decode.ts";
import { free } from "../../../plugin/media/decode/free.ts";
import { openSource } from "../../../plugin/media/decode/source.ts";
import { ExifToolSession } from "../../../plugin/media/exiftool/exiftool.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { drawJpeg } from "../../support/pictures.ts";

test("decoded pixels can be freed, and no other buffer is emptied with them", async () => {
  const folder = temporaryFolder({ "a.jpg": await drawJpeg(1, 6, 4) });
  const source = await openSource(join(folder, "a.jpg"), new ExifToolSession());
  const { data } = await source.decode((start) => decode(source, start, source));
  // Node cuts small buffers from one shared block, so these pixels must have a block of their own.
  expect(data.buffer.byteLength).toBe(6 * 4 * 3);
  free(data);
  expect(data.length).toBe(0);
});
