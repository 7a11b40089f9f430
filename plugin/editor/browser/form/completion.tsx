import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { fetchJsonOnce } from "../../../browser/page.ts";
import { isList } from "../../protocol.ts";
import { usePage } from "../context.ts";

const MOST_SHOWN = 12;

type Terms = Partial<Record<string, string[]>>;

const archiveTerms = signal<Terms>({});

/** For when a field gets the focus. */
export function loadTerms(): void {
  fetchJsonOnce<Terms>("terms").then(
    (terms) => (archiveTerms.value = terms),
    () => undefined,
  );
}

export const hasTerms = (key: string): boolean => archiveTerms.value[key] !== undefined;

/** Semicolons separate the items where there are any, so that a name may hold a comma. */
export function itemsOf(text: string): string[] {
  return text.split(text.includes(";") ? ";" : ",").flatMap((item) => item.trim() || []);
}

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Offers the archive's own terms for what an input holds. In a list, it completes the last item. */
export function Completion({ id, field, text }: { id: string; field: string; text: string }): VNode {
  const group = usePage().table.group.value;
  // The archive was read before this visit's edits.
  const recent = [group, ...group.frames].flatMap(({ values }) => values[field]?.text ?? []);
  const terms = new Set([...(isList(field) ? recent.flatMap(itemsOf) : recent), ...(archiveTerms.value[field] ?? [])]);
  const start = (isList(field) && /^.*[,;]\s*/.exec(text)?.[0]) || "";
  const typed = folded(text.slice(start.length));
  const earlier = itemsOf(start);
  const matches = [...terms].filter((term) => folded(term).includes(typed) && !earlier.includes(term));
  const ranked = matches.toSorted((a, b) => Number(folded(b).startsWith(typed)) - Number(folded(a).startsWith(typed)));
  return (
    <datalist id={id}>
      {ranked.slice(0, MOST_SHOWN).map((term) => (
        <option value={start + term} />
      ))}
    </datalist>
  );
}
