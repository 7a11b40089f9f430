// docs/options.md, from the options' schema.
import { format } from "prettier";
import { z } from "zod";
import { listOptions } from "../modules/catalogue/options.js";

const WORDS = {
  string: "Text",
  integer: "Whole number",
  number: "Number",
  boolean: "`true`, `false`",
};
const PLURALS = { integer: "whole numbers", object: "objects" };

function valuesOf({ type, enum: values, items, anyOf }) {
  if (values) return values.map((value) => `\`${JSON.stringify(value)}\``).join(", ");
  if (anyOf) return `${valuesOf(anyOf[0])}, or a list`;
  if (!items) return WORDS[type];
  return `List of ${PLURALS[items.type] ?? valuesOf(items).toLowerCase()}`;
}

export function optionsPage() {
  const rows = listOptions().map(([name, option]) => {
    const usual = option.parse(undefined);
    const values = valuesOf(z.toJSONSchema(option, { io: "input" }));
    return `| \`${name}\` | ${values} | ${usual === undefined ? "" : `\`${JSON.stringify(usual)}\``} | ${option.description} |`;
  });
  const page = `# Options

<!-- Generated from plugin/catalogue/options.ts by \`npm run generate\`. -->

Pass them to \`addPlugin\`, or to a command with \`--config\`. A dotted name is a nested key: \`images.sizes\` is
\`{ images: { sizes } }\`. An unknown key is an error. Paths are relative to the working folder.

| Option | Values | Default | Meaning |
| - | - | - | - |
${rows.join("\n")}
`;
  return format(page, { parser: "markdown", printWidth: 120 });
}
