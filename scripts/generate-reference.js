// Makes the files that are derived from dtd/photo.dtd and from the options' schema.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { printDiagnostics } from "../modules/diagnostics/print.js";
import { Problems } from "../modules/diagnostics/problems.js";
import { convertDtd } from "../modules/tools/dtdto/convert.js";
import { optionsPage } from "./options-page.js";

const OUTPUTS = {
  "dtd/photo.xsd": { form: "xsd" },
  "sample-site/reference.html": { form: "html", title: "PhotoML 0.13 reference" },
};

const inProject = (file) => resolve(import.meta.dirname, "..", file);
const source = { file: "dtd/photo.dtd", path: inProject("dtd/photo.dtd") };
const problems = new Problems({ strict: true });

for (const [file, options] of Object.entries(OUTPUTS)) {
  const bytes = convertDtd(readFileSync(source.path), { ...source, ...options, problems });
  if (bytes) writeFileSync(inProject(file), bytes);
  else process.exitCode = 1;
}
writeFileSync(inProject("docs/options.md"), await optionsPage());
printDiagnostics(problems.all);
