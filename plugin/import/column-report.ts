import { counted } from "../diagnostics/print.ts";
import { bestName, FIELDS, type FieldName } from "./fields/vocabulary.ts";
import { firstFew, type Entry } from "./log.ts";
import { bareName } from "./tables/columns.ts";

export interface ColumnUse {
  /** The columns that went to the same place. */
  labels: string[];
  goesTo: string;
  /** With the site's default options. */
  published: "yes" | "no" | "rounded";
}

const DESTINATIONS: Partial<Record<FieldName, string>> = {
  otherNote: "notes",
  access: "notes, private flag",
  comment: "XML comment",
  skip: "skipped",
  private: "private flag",
  public: "private flag",
};

function useOf(field: FieldName = "otherNote"): Omit<ColumnUse, "labels"> {
  const { path, isPrivate } = FIELDS[field];
  const goesTo = DESTINATIONS[field] ?? bestName(field);
  return { goesTo, published: !isPrivate ? "yes" : path?.includes("/coordinates/") ? "rounded" : "no" };
}

/** Where the values of each column went. */
export function columnUses(entries: Entry[]): ColumnUse[] {
  const labelsByField = new Map<FieldName | undefined, Set<string>>();
  for (const { cells } of entries) {
    // A cell with no label was added by us.
    for (const { field, label } of cells.filter(({ label }) => label))
      labelsByField.set(field, (labelsByField.get(field) ?? new Set()).add(label));
  }
  const uses = new Map<string, ColumnUse>();
  for (const [field, labels] of labelsByField) {
    const use = useOf(field);
    uses.set(use.goesTo, { ...use, labels: [...(uses.get(use.goesTo)?.labels ?? []), ...labels] });
  }
  return [...uses.values()];
}

/** A table for the terminal. Every published column is named; a long list of others is cut short. */
export function formatColumnUses(uses: ColumnUse[], privateFrames: number): string {
  const rows = uses.map(({ labels, goesTo, published }): [string, string, string] => {
    const names = labels.map((label) => bareName(label).replace(/\p{Cc}/gu, " "));
    return [published, goesTo, firstFew(names, published === "no" ? 6 : Infinity)];
  });
  const width = Math.max(...uses.map(({ goesTo }) => goesTo.length), "Goes to".length);
  const lines = [["Published", "Goes to", "Column"] as const, ...rows].map(
    ([published, goesTo, labels]) => `  ${published.padEnd("Published".length)}  ${goesTo.padEnd(width)}  ${labels}`,
  );
  if (privateFrames > 0) lines.push(`The keyword "private" keeps ${counted(privateFrames, "frame")} off the site.`);
  return lines.join("\n");
}
