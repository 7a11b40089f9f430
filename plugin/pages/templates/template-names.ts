// Lists the names that a Nunjucks template uses, from its text. It may list too many, and never too few.

const STRING = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const TAG = new RegExp(
  String.raw`\{#[^]*?#\}|\{\{(?<output>(?:${STRING}|[^"'])*?)\}\}|\{%(?<statement>(?:${STRING}|[^"'])*?)%\}|(?<unclear>\{[{%])`,
  "g",
);
const TOKEN = new RegExp(String.raw`${STRING}|[^\s()[\]{}%*+\-~/#,:|.<>=!"']+|[=!<>]=+|\S`, "g");
const NAME = /^[^\d\s()[\]{}%*+\-~/#,:|.<>=!"']/;

const KEYWORDS = new Set(
  "and or not in is if else as with without context ignore missing import true false none null".split(" "),
);
/** These are followed by the name of another template. */
const LINKING_TAGS = ["extends", "include", "import", "from"];

export interface TemplateNames {
  /** The variables that it reads. */
  used: Set<string>;
  /** The variables that it makes itself, with `set`, `for`, `macro` or `import`. */
  made: Set<string>;
  filters: Set<string>;
  /** As in `is defined`. */
  tests: Set<string>;
  tags: Set<string>;
  /** The templates that it extends, includes or imports. */
  links: Set<string>;
  /** It does something that cannot be followed, such as including a template whose name is worked out. */
  isUnclear: boolean;
}

/** The tokens before this index are names that the statement makes. */
function endOfMadeNames([tag, ...rest]: string[]): number {
  if (tag === "macro" || tag === "import" || tag === "from") return Infinity;
  const end = tag === "set" ? rest.indexOf("=") : tag === "for" ? rest.indexOf("in") : 0;
  return end < 0 ? Infinity : end + 1;
}

function addNames(tokens: string[], isStatement: boolean, names: TemplateNames): void {
  const endOfMade = isStatement ? endOfMadeNames(tokens) : 0;
  let isInDefault = false;
  for (const [index, token] of tokens.entries()) {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    // A macro's defaults are expressions, and there is no telling where the first one ends.
    isInDefault ||= token === "=";
    // `constructor` reaches JavaScript itself, and `r/` starts a regular expression, which may hide a quote.
    if (token.includes("constructor") || (token === "r" && after === "/")) names.isUnclear = true;
    if (!NAME.test(token) || before === "." || KEYWORDS.has(token) || (isStatement && index === 0)) continue;
    if (before === "|") names.filters.add(token);
    else if (before === "is" || (before === "not" && tokens[index - 2] === "is")) names.tests.add(token);
    else if (index < endOfMade && (!isInDefault || after === "=")) names.made.add(token);
    else if (after !== "=" && after !== ":") names.used.add(token);
  }
}

export function namesInTemplate(text: string): TemplateNames {
  const names: TemplateNames = {
    used: new Set(),
    made: new Set(),
    filters: new Set(),
    tests: new Set(),
    tags: new Set(),
    links: new Set(),
    isUnclear: false,
  };
  for (const { groups } of text.matchAll(TAG)) {
    const { output, statement, unclear } = groups ?? {};
    if (unclear) names.isUnclear = true;
    const tokens = [...((output ?? statement)?.replace(/^-|-$/g, "").match(TOKEN) ?? [])];
    const [tag = "", name = "", next = "as"] = statement === undefined ? [] : tokens;
    if (statement !== undefined) names.tags.add(tag);
    if (LINKING_TAGS.includes(tag)) {
      if (/^["'][^\\]*$/.test(name) && KEYWORDS.has(next) && next !== "if") names.links.add(name.slice(1, -1));
      else names.isUnclear = true;
    }
    if (tag !== "block" && tag !== "endblock") addNames(tokens, statement !== undefined, names);
  }
  return names;
}
