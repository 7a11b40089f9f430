// Keeps the visitor's place among the results. The address ends in `#result=57` for the first one in view, and its
// entry in the history knows the exact scroll position. The browser cannot restore that, as the results come later.
import { replaceFragment } from "../page.ts";

interface Stored {
  /** How many results there were on the page. */
  shown?: number;
  /** How far the first result in view was from the window's top. */
  top?: number;
}

/** While the page scrolls, the address changes this often. Safari allows only about three changes a second. */
const SAVE_MILLISECONDS = 350;

function stored(): Stored {
  return (history.state as Stored | null) ?? {};
}

/** Counted from 0. */
function firstInAddress(): number {
  return Math.max(1, Number(/^#result=(\d+)$/.exec(location.hash)?.[1] ?? 1)) - 1;
}

export class ResultsPlace {
  readonly #results: HTMLElement;
  /** False while the results on the page are not yet those of the address. */
  #isCurrent = false;
  #timer: number | undefined;
  #hasScrolled = false;

  constructor(results: HTMLElement) {
    this.#results = results;
    history.scrollRestoration = "manual";
    addEventListener("scroll", () => this.#saveSoon(), { passive: true });
    // A link may be followed before the timer has run.
    addEventListener("click", () => this.save(), { capture: true });
  }

  /** A new search has started. Gives how many results it must show to reach the place that the address has. */
  start(resultsPerPage: number): number {
    this.#isCurrent = false;
    return stored().shown || firstInAddress() + resultsPerPage;
  }

  /** The first results of the search are on the page. */
  restore(): void {
    const { top } = stored();
    const first = firstInAddress();
    const result = this.#results.children[Math.min(first, this.#results.childElementCount - 1)];
    if (result && (top !== undefined || first > 0))
      scrollBy({ top: result.getBoundingClientRect().top - (top ?? 0), behavior: "instant" });
    this.#isCurrent = true;
  }

  save(): void {
    if (!this.#isCurrent) return;
    const all = [...this.#results.children];
    const first = Math.max(
      0,
      all.findIndex((result) => result.getBoundingClientRect().bottom > 0),
    );
    const state: Stored = { shown: all.length, top: all[first]?.getBoundingClientRect().top };
    replaceFragment(first > 0 ? `#result=${first + 1}` : "", state);
  }

  /** Saves at once, and again after a pause if the page has scrolled further. */
  #saveSoon(): void {
    this.#hasScrolled = this.#timer !== undefined;
    if (this.#hasScrolled) return;
    this.save();
    this.#timer = window.setTimeout(() => {
      this.#timer = undefined;
      if (this.#hasScrolled) this.#saveSoon();
    }, SAVE_MILLISECONDS);
  }
}
