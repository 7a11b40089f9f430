// Writes an invented archive of any size: rolls of 36 frames, each with a full record. Usage: node large-archive.js N FOLDER
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./measure.js";

const SCANS = join(ROOT, "sample-site/archive/scans");
const SYLLABLES = "ba ce di fo gu ha ke li mo nu pa re si to vu wen tor lan mir sol".split(" ");
const ROLL = 36;

/** The frames share the sample's scans. */
export async function writeLargeArchive(folder, frames) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const below = (count) => Math.floor(random() * count);
  // A few words are common and most are rare, as in real captions.
  const word = (count) =>
    [...Math.floor(400 + count * random() ** 3).toString(20)].map((digit) => SYLLABLES[parseInt(digit, 20)]).join("");
  const words = (length, count, separator = " ") => Array.from({ length }, () => word(count)).join(separator);
  const padded = (number, length = 2) => String(number).padStart(length, "0");

  mkdirSync(folder, { recursive: true });
  const scans = readdirSync(SCANS).filter((name) => name.endsWith(".jpg"));
  for (const name of scans) cpSync(join(SCANS, name), join(folder, "scans", `of-${name}`));

  for (let roll = 0; roll * ROLL < frames; roll++) {
    const year = 1970 + (roll % 55);
    const id = `${year}r${padded(Math.floor(roll / 55) + 1)}`;
    const country = below(40);
    const [latitude, longitude] = [-40 + ((country * 37) % 100) + random() * 6, -150 + country * 7.5 + random() * 6];
    mkdirSync(join(folder, String(year)), { recursive: true });
    const frame = (_, index) => {
      return `<frame id="${padded(index + 1)}"><scene>
  <occasion><date>${year}-${padded(1 + (roll % 12))}-${padded(1 + below(28))}</date><time>${padded(6 + below(14))}:${padded(below(60))}</time></occasion>
  <location><coordinates><latitude>${(latitude + random() / 5).toFixed(4)}</latitude><longitude>${(longitude + random() / 5).toFixed(4)}</longitude></coordinates></location>
  <description>${words(14, 20_000)}.</description><caption>${words(4, 5000)}</caption><keywords>${words(3, 600, ", ")}</keywords>
  ${index % 4 ? "" : `<content><person><name>Sample ${word(150)}</name></person></content>`}</scene>
  <equipment><lens><model>Sample ${[24, 35, 50, 85, 135][below(5)]}mm</model></lens></equipment>
  <exposure><aperture>${[2, 2.8, 4, 5.6, 8, 11][below(6)]}</aperture><shutter>1/${[30, 60, 125, 250][below(4)]}</shutter></exposure>
  <evaluation score="${below(10)}"/><digimage href="../scans/of-${scans[below(scans.length)]}"/></frame>`;
    };
    writeFileSync(
      join(folder, String(year), `${id}.xml`),
      `<photo><roll id="${id}"><description>${words(3, 5000)}</description>
<film><make>Sample</make><name>Film ${below(12)}</name><speed>400</speed><format>35mm</format></film>
<processing><developing><developer><name>Developer ${below(4)}</name></developer><duration>9:30</duration></developing></processing>
<defaults><frame><photographer><name>Sample Photographer</name></photographer>
  <scene><location><country>Country ${country}</country><region>Region ${below(5)}</region><city>${word(8)}</city></location></scene>
  <equipment><body><make>Sample</make><model>Body ${below(8)}</model></body></equipment></frame></defaults>
${Array.from({ length: Math.min(ROLL, frames - roll * ROLL) }, frame).join("\n")}
</roll></photo>\n`,
    );
  }
}

/** `folder` has such an archive in `archive/`. */
export function editCaption(folder, caption) {
  const path = join(folder, "archive/1999/1999r01.xml");
  writeFileSync(path, readFileSync(path, "utf8").replace(/<caption>.*?</, `<caption>${caption}<`));
}

if (process.argv[1] === import.meta.filename) await writeLargeArchive(process.argv[3], Number(process.argv[2]));
