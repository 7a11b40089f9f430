import type { Strings } from "./en.ts";

/** What the form calls a field. One under More is named by its last two steps: `Photographer · Email`. */
export function fieldLabel(key: string, strings: Strings, labels: Partial<Record<string, string>>): string {
  const own: Partial<Record<string, string>> = {
    ...strings.fields,
    private: strings.private,
    crop: strings.crop,
    turn: strings.turn,
  };
  const names = key.split("/").map((step) => step.replace(/^@|\[.*/g, ""));
  const steps = names.slice(1).slice(-2);
  return own[key] ?? steps.map((name) => labels[name] ?? name).join(" · ");
}
