// The drop-down list of one filter's values.
import { PLACE_FILTER, placeNamesIn, placeValue } from "../../pages/search/format.ts";
import { amount, element, language, layoutElement } from "../page.ts";

const VALUES_PER_PAGE = 200;

type Counts = Map<string, number>;

/** A place's value is a path. Any other is its own name. */
function namesIn(filter: string, value: string): string[] {
  return (filter === PLACE_FILTER && placeNamesIn(value)) || [value];
}

/** `Paris, Texas`. */
export function valueTitle(filter: string, value: string): string {
  return namesIn(filter, value).slice(-2).reverse().join(", ");
}

/** Years are in order of time, and all else by count. The places in a place follow it. */
function inMenuOrder(filter: string, values: string[], counts: Counts): string[] {
  const isKnown = new Set(values);
  const below = new Map<string, string[]>();
  const byCount = (a: string, b: string): number =>
    filter === "year" ? 0 : (counts.get(b) ?? 0) - (counts.get(a) ?? 0);
  for (const value of values.toSorted((a, b) => byCount(a, b) || a.localeCompare(b, language))) {
    const wider = placeValue(namesIn(filter, value).slice(0, -1));
    const parent = isKnown.has(wider) ? wider : "";
    const siblings = below.get(parent);
    if (siblings) siblings.push(value);
    else below.set(parent, [value]);
  }
  const walk = (parent: string): string[] => below.get(parent)?.flatMap((value) => [value, ...walk(value)]) ?? [];
  return walk("");
}

export class Menu {
  readonly filter: string;
  readonly #details: HTMLDetailsElement;
  readonly #onChoose: (value: string, isChosen: boolean) => void;

  constructor(
    details: HTMLDetailsElement,
    filter: string,
    { onOpen, onChoose }: { onOpen: () => void; onChoose: (value: string, isChosen: boolean) => void },
  ) {
    this.filter = filter;
    this.#details = details;
    this.#onChoose = onChoose;
    details.ontoggle = () => void (details.open && onOpen());
    details.onkeydown = ({ key }) => {
      if (key !== "Escape") return;
      details.open = false;
      details.querySelector("summary")?.focus();
    };
    // The list lies over the results, so it closes when a click or the focus goes elsewhere.
    addEventListener("click", (event) => void (details.open &&= event.composedPath().includes(details)));
    addEventListener("focusin", (event) => void (details.open &&= event.composedPath().includes(details)));
  }

  get isOpen(): boolean {
    return this.#details.open;
  }

  fill(counts: Counts, chosen: string[]): void {
    const list = layoutElement("div", HTMLElement, this.#details);
    // A chosen value that finds nothing comes first, where it is easy to take away.
    const uncounted = [...new Set(chosen)].filter((value) => value !== "" && !counts.has(value));
    const values = [...uncounted, ...inMenuOrder(this.filter, [...counts.keys()], counts)];
    const labelFor = (value: string): HTMLElement => this.#label(value, chosen.includes(value), counts.get(value));
    const focused = list.querySelector<HTMLInputElement>(":focus")?.value;
    list.replaceChildren(...values.splice(0, Math.max(VALUES_PER_PAGE, list.childElementCount)).map(labelFor));
    [...list.querySelectorAll("input")].find(({ value }) => value === focused)?.focus();
    list.onscroll = () => {
      const isNearEnd = list.scrollTop + 2 * list.clientHeight > list.scrollHeight;
      if (isNearEnd) list.append(...values.splice(0, VALUES_PER_PAGE).map(labelFor));
    };
  }

  #label(value: string, checked: boolean, count: number | undefined): HTMLElement {
    const box = element("input", { type: "checkbox", value, checked });
    box.onchange = () => this.#onChoose(value, box.checked);
    const names = namesIn(this.filter, value);
    const parent = names.length > 1 ? element("i", {}, `, ${names.at(-2)}`) : undefined;
    // A bare name of a place stands for several values, and has no count of its own.
    const isBareName = this.filter === PLACE_FILTER && !placeNamesIn(value);
    const shownCount = element("small", {}, isBareName ? "" : amount(count ?? 0));
    const label = element("label", {}, box, element("span", {}, names.at(-1), parent), " ", shownCount);
    label.style.setProperty("--depth", String(names.length - 1));
    return label;
  }
}
