// What place names add to a build: the same archive with `places` on and off. BENCH_FRAMES sets the large archive's size.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadTowns } from "../modules/catalogue/model/towns.js";
import { writeLargeArchive } from "./large-archive.js";
import { filesBelow, measure, PHOTOML, race, ratio, row, takeTurns, took } from "./measure.js";

/** A library returns to the same towns: 100,000 frames are spread over about 1,000. */
const ROLLS_PER_TOWN = 3;

/** Takes the named places out of an invented archive, and moves each roll to within some kilometres of a real town. */
async function writeUnnamedArchive(folder, frames) {
  await writeLargeArchive(folder, frames);
  const towns = loadTowns();
  const files = filesBelow(folder).filter((path) => path.endsWith(".xml"));
  for (const [index, path] of files.sort().entries()) {
    const town = towns.town((Math.ceil((index + 1) / ROLLS_PER_TOWN) * 7919) % towns.count);
    const moved = readFileSync(path, "utf8")
      .replace(/<scene><location><country>.*?<\/scene>/, "")
      .replace(
        /<(latitude|longitude)>([^<]*)/g,
        (_, axis, degrees) => `<${axis}>${(town[axis] + (degrees % 0.1)).toFixed(4)}`,
      );
    writeFileSync(path, moved);
  }
}

/** Small builds wait for much of their time, so they run whole, in turn. */
const timers = {
  small: (commands, cwd, before) =>
    race(
      9,
      Object.fromEntries(
        Object.entries(commands).map(([name, command]) => [name, () => (before(name), measure(command, cwd))]),
      ),
    ),
  large: (commands, cwd, before) => (Object.keys(commands).forEach(before), takeTurns(commands, cwd)),
};

async function compare(folder, frames, time) {
  mkdirSync(folder);
  await writeUnnamedArchive(join(folder, "archive"), frames);
  const commandFor = (name, places) => {
    writeFileSync(
      join(folder, `${name}.json`),
      JSON.stringify({ places, cache: `${name}/cache`, images: { sizes: [200] } }),
    );
    return [process.execPath, PHOTOML, "build", "archive", "--quiet", "--config", `${name}.json`, "-o", `${name}/site`];
  };
  const commands = { on: commandFor("on", "auto"), off: commandFor("off", "recorded") };
  const preparations = {
    first: (name) => rmSync(join(folder, name), { recursive: true, force: true }),
    later: () => {},
  };
  for (const [which, before] of Object.entries(preparations)) {
    const { on, off } = await time(commands, folder, before);
    const added = `${(on.seconds - off.seconds).toFixed(2)} s more than without, ${ratio(on, off)} times`;
    row(`Place names, ${frames.toLocaleString("en")} frames: ${which} build`, took(on), added);
  }
}

export async function places(folder) {
  await compare(join(folder, "small"), 300, timers.small);
  await compare(join(folder, "large"), Number(process.env.BENCH_FRAMES ?? 100_000), timers.large);
}
