import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { exportOf } from "../../catalogue/archives.ts";
import { command } from "../../support/commands.ts";
import { nested, rollFile } from "../../support/documents.ts";
import { temporaryFolder } from "../../support/folders.ts";
import { describeWith } from "../../support/needs.ts";
import { drawJpeg } from "../../support/pictures.ts";

describeWith(["exiftool"], "XMP", () => {
  test("holds an uncertain date as text, claims only a year that is sure, and gives the date back", async () => {
    const dates = ["1920~", "195X", "1962-22"];
    const cwd = temporaryFolder({
      "r.xml": rollFile(
        "r",
        dates.map((date) => nested("scene/occasion/date", date)),
      ),
      "scans/rf01.jpg": await drawJpeg(1, 30, 20),
      "scans/rf02.jpg": await drawJpeg(2, 30, 20),
      "scans/rf03.jpg": await drawJpeg(3, 30, 20),
    });
    expect(command("pmltoxmp", ["-o", "scans", "r.xml"], { cwd }).status).toBe(0);
    const flags = "-T -ext xmp -fileOrder FileName -XMP-iptcExt:CircaDateCreated -XMP-photoshop:DateCreated scans";
    expect(execFileSync("exiftool", flags.split(" "), { cwd }).toString()).toBe("1920~\t-\n195X\t-\n1962-22\t1962\n");
    expect((await exportOf(`${cwd}/scans`)).map(({ edtf }) => edtf)).toEqual(dates);
  });
});
