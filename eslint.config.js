import { dirname, relative, resolve, sep } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// Data flows one way: in each list, a part imports only from the parts before it. Files that no list names are shared.
const ORDER = {
  plugin: [
    "diagnostics/",
    "files/",
    "xml/",
    "dtd/",
    "photoml/",
    "media/",
    "sources/",
    "catalogue/",
    "navigation/",
    "pages/",
    "build/",
    "eleventy/",
    "browser/",
    "import/",
    "reports/",
    "editor/",
    "tools/",
    "cli/",
    "index.ts",
  ],
  "plugin/media": ["cache/", "exiftool/", "decode/", "encode/", "video/", "tasks/", "library.ts", "identical-files.ts"],
  "plugin/catalogue": [
    "archive/",
    "join/",
    "albums/",
    "privacy/",
    "model/",
    "readings/",
    "read-archive.ts",
    "load.ts",
    "check.ts",
    "export.ts",
    "fill-cache.ts",
    "from-records.ts",
    "match-pictures.ts",
  ],
};

const oneWayImports = {
  create(context) {
    const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, "/");
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const importer = fromRoot(context.filename);
      const imported = fromRoot(resolve(dirname(context.filename), source.value));
      for (const [folder, parts] of Object.entries(ORDER)) {
        const rankOf = (path) => parts.findIndex((part) => path.startsWith(`${folder}/${part}`));
        if (!importer.startsWith(`${folder}/`) || rankOf(imported) <= rankOf(importer)) continue;
        const message = `${parts[rankOf(imported)]} comes later in ${folder}/ than this file: see ORDER in eslint.config.js.`;
        context.report({ node: source, message });
      }
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};

export default defineConfig(
  { ignores: ["dist", "modules", "_site", ".cache"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], extends: [typescript.configs.recommended], languageOptions: { globals: globals.browser } },
  {
    files: ["plugin/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { photoml: { rules: { "one-way-imports": oneWayImports } } },
    rules: {
      "photoml/one-way-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "CallExpression[callee.name='realpathSync']",
          message: "Use realpathSync.native: on Windows and macOS only it gives one spelling for each file.",
        },
        {
          selector: "Property[key.name='withFileTypes']",
          message: "Use listFolder: on Windows, a listing calls every folder in OneDrive a link.",
        },
      ],
    },
  },
  {
    files: ["plugin/**/*.{ts,tsx}"],
    // The scanners index into text and stacks whose bounds they have just checked.
    ignores: ["plugin/xml/**", "plugin/dtd/**"],
    rules: { "@typescript-eslint/no-non-null-assertion": "error" },
  },
);
