import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeLargeArchive } from "./large-archive.js";
import { filesBelow, PHOTOML, ratio, row } from "./measure.js";
import { preview } from "./preview.js";

const FRAMES = Number(process.env.PHOTOML_BENCH_FRAMES ?? 10_000);
const GROUP = "1970r01";
const NEXT_GROUP = "1971r01";
const SAVES = 21;

/** From starting `photoml edit` with no cache to a group's page and its large picture, then the time of each save. */
async function edit(cwd) {
  const start = performance.now();
  const server = spawn(process.execPath, [PHOTOML, "edit", "archive", "--port", "0", "--cache", "editor"], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const url = String(await once(server.stdout, "data")).trim();
    await (await fetch(url)).text();
    const html = await (await fetch(`${url}?group=${GROUP}`)).text();
    await (await fetch(`${url}picture?group=${GROUP}&frame=01&large`)).arrayBuffer();
    const first = { seconds: (performance.now() - start) / 1000 };
    let { group } = JSON.parse(/id="settings">(.*)<\/script>/.exec(html)[1]);
    const saves = [];
    for (let count = 0; count < SAVES; count++) {
      const shown = group.frames[0].values.caption?.text ?? "";
      const action = { type: "set", frames: ["01"], key: "caption", text: `Edit ${count}`, shown };
      const request = {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ revision: group.revision, action }),
      };
      const sent = performance.now();
      const outcome = await (await fetch(`${url}save?group=${GROUP}`, request)).json();
      saves.push(performance.now() - sent);
      if (outcome.status !== "saved") throw new Error(`A save failed: ${JSON.stringify(outcome)}`);
      group = outcome.group;
    }
    const left = performance.now();
    await (await fetch(`${url}?group=${NEXT_GROUP}`)).text();
    return { first, saves: saves.sort((a, b) => a - b), next: (performance.now() - left) / 1000 };
  } finally {
    server.kill();
    await once(server, "close");
  }
}

function joinIntoOneFile(archive) {
  const files = filesBelow(archive).filter((path) => path.endsWith(".xml"));
  const rolls = files.map((path) => readFileSync(path, "utf8").replace(/<\/?photo>/g, ""));
  for (const path of files) rmSync(path);
  writeFileSync(join(archive, "1970", "all.xml"), `<photo>${rolls.join("")}</photo>`);
}

export async function editor(folder) {
  const archive = join(folder, "archive");
  await writeLargeArchive(archive, FRAMES);
  for (const layout of ["a file for each roll", "all in one file"]) {
    if (layout === "all in one file") joinIntoOneFile(archive);
    for (const name of readdirSync(folder)) if (name !== "archive") rmSync(join(folder, name), { recursive: true });
    const { first: previewed } = await preview(folder, `roll/${GROUP}/01/`);
    const { first, saves, next } = await edit(folder);
    const work = `Editor, ${FRAMES.toLocaleString("en")} frames, ${layout}`;
    row(
      `${work}: first group`,
      `${first.seconds.toFixed(1)} s`,
      `${ratio(first, previewed)} × the preview's first page`,
    );
    row(
      `${work}: a save`,
      `${saves[SAVES >> 1].toFixed(0)} ms`,
      `median; the slowest took ${saves.at(-1).toFixed(0)} ms`,
    );
    row(`${work}: another group, after a save`, `${next.toFixed(1)} s`, "");
  }
}
