// A small build for tests to kill and starve. Prints a line for each picture, and for an error.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { MediaLibrary } from "../../plugin/media/library.ts";
import { statementOfFile } from "../../plugin/sources/tags/cached-tags.ts";

const [folder, cache] = process.argv.slice(2) as [string, string];
const library = await MediaLibrary.open({ cache });
try {
  for (const name of readdirSync(folder)) {
    await statementOfFile(library, join(folder, name));
    const { encoded } = await library.render(await library.probe(join(folder, name)), {
      sizes: [50, 600],
      formats: ["jpeg"],
    });
    console.log(encoded ? "encoded" : "cached");
  }
} catch (error) {
  console.log(String(error));
} finally {
  await library.close();
}
