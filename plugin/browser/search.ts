import type { SearchSettings } from "../pages/views/tool-pages.ts";
import { counted, element, language, layoutElement, pageSettings } from "./page.ts";
import type { Excerpt } from "./search/excerpts.ts";
import { Finder, type Found, type Query, type Result } from "./search/finder.ts";
import { Menu, valueTitle } from "./search/menu.ts";
import { ResultsPlace } from "./search/place.ts";

const RESULTS_PER_PAGE = 24;
const TYPING_PAUSE_MILLISECONDS = 200;

const { indexes, places, text } = pageSettings<SearchSettings>();
const finder = new Finder(indexes, language);
const form = layoutElement("#search", HTMLElement);
const words = layoutElement("[name=q]", HTMLInputElement, form);
const order = layoutElement("select", HTMLSelectElement, form);
const menus = [...form.querySelectorAll("details")].flatMap((details): Menu | [] => {
  const { filter } = details.dataset;
  if (filter === undefined) return [];
  const menu: Menu = new Menu(details, filter, {
    onOpen: () => void fillMenu(menu).catch(fail),
    onChoose: (value, isChosen) => choose(filter, value, isChosen),
  });
  return menu;
});
const status = layoutElement("#status", HTMLElement);
const chips = layoutElement("#chosen", HTMLElement);
const results = layoutElement("#results", HTMLElement);
const more = layoutElement("#more", HTMLElement);
const place = new ResultsPlace(results);
/** A town may be listed under another name than the one that the visitor knows. */
const advice = element("p", { className: "pm-prose", hidden: true }, text.empty, " ");
if (places) {
  advice.append(element("a", { href: places.href }, places.title));
  results.before(advice);
}

/** The search on the screen. Results that arrive for an earlier search are ignored. */
let current: { found?: Found; isLoading?: boolean } = {};

function chosenIn(filter: string): string[] {
  return new URLSearchParams(location.search).getAll(filter);
}

/** The URL holds all the state of the search. */
function query(): Query {
  const parameters = new URLSearchParams(location.search);
  const filters = menus.map(({ filter }) => [filter, chosenIn(filter)] as const);
  return { text: parameters.get("q") ?? "", sort: parameters.get("sort") ?? "", filters: Object.fromEntries(filters) };
}

function changeSearch(change: Partial<Query>, how: "pushState" | "replaceState" = "pushState"): void {
  const { text, sort, filters } = { ...query(), ...change };
  const pairs = Object.entries({ q: [text], ...filters, sort: [sort] }).flatMap(([name, values]) =>
    values.filter(Boolean).map((value) => [name, value]),
  );
  const search = pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : "";
  history[search === location.search ? "replaceState" : how](null, "", location.pathname + search);
  void runSearch();
}

function choose(filter: string, value: string, isChosen: boolean): void {
  const { filters } = query();
  const others = chosenIn(filter).filter((other) => other !== value);
  changeSearch({ filters: { ...filters, [filter]: isChosen ? [...others, value] : others } });
}

function matchedWords(excerpts: Excerpt[]): HTMLElement | undefined {
  const marked = (pieces: Excerpt): (string | HTMLElement)[] =>
    pieces.map((piece, index) => (index % 2 === 1 ? element("mark", {}, piece) : piece));
  const content = excerpts.flatMap((pieces, index) => [index === 0 ? " " : " · ", ...marked(pieces)]);
  return content.length > 0 ? element("span", { className: "pm-matched" }, ...content) : undefined;
}

function card({ href, title, lang, detail, image, excerpts }: Result): HTMLElement {
  const { colour = "", ...file } = image ?? {};
  const picture = image
    ? element("img", { loading: "lazy", alt: "", ...file })
    : element("span", { className: "pm-blank" }, text.noPicture);
  picture.style.background = colour;
  const name = element("span", lang ? { lang } : {}, title);
  const caption = element("span", { className: "pm-caption" }, name, " ", element("small", {}, detail));
  const item = element("li", {}, element("a", { href }, picture, " ", caption, matchedWords(excerpts)));
  item.style.setProperty("--r", String(image ? image.width / image.height : 1.5));
  return item;
}

async function fail(): Promise<void> {
  const started = current;
  const isOutdated = await finder.isOutdated();
  if (started === current) status.textContent = isOutdated ? text.outdated : text.failed;
}

async function showMore(count = RESULTS_PER_PAGE, replaces = false): Promise<void> {
  const started = current;
  if (!started.found || started.isLoading) return;
  // After a failure it stays set, because the results that were taken are lost. `more` then searches again.
  started.isLoading = true;
  const hits = await started.found.take(count);
  started.isLoading = false;
  if (started !== current) return;
  results[replaces ? "replaceChildren" : "append"](...hits.map(card));
  more.hidden = results.childElementCount >= started.found.total;
  advice.hidden = started.found.total > 0;
  if (replaces) place.restore();
  // Coming back from a frame then shows as many results as before.
  place.save();
  nearEnd.unobserve(more);
  nearEnd.observe(more);
}

async function fillMenu(menu: Menu): Promise<void> {
  const started = current;
  const counts = await finder.counts(query(), menu.filter);
  if (started === current) menu.fill(counts, chosenIn(menu.filter));
}

function showChosen({ filters }: Query): void {
  const chip = (filter: string, value: string): HTMLElement =>
    element(
      "li",
      {},
      element("button", { type: "button", onclick: () => choose(filter, value, false) }, valueTitle(filter, value)),
    );
  chips.replaceChildren(...Object.entries(filters).flatMap(([name, all]) => all.map((value) => chip(name, value))));
}

async function runSearch(): Promise<void> {
  const started: typeof current = (current = {});
  const asked = query();
  showChosen(asked);
  results.ariaBusy = "true";
  const count = place.start(RESULTS_PER_PAGE);
  try {
    started.found = await finder.find(asked);
    if (started !== current) return;
    await showMore(count, true);
    await Promise.all(menus.filter(({ isOpen }) => isOpen).map(fillMenu));
    if (started === current) status.textContent = counted(text.results, started.found.total);
  } catch {
    if (started !== current) return;
    // What is on the page belongs to another search.
    results.replaceChildren();
    more.hidden = advice.hidden = true;
    await fail();
  }
  if (started === current) results.ariaBusy = null;
}

function searchFromUrl(): void {
  ({ text: words.value, sort: order.value } = query());
  if (order.selectedIndex < 0) order.selectedIndex = 0;
  void runSearch();
}

const nearEnd = new IntersectionObserver(([entry]) => void (entry?.isIntersecting && showMore().catch(fail)), {
  rootMargin: "400px",
});
let typing: number | undefined;
words.oninput = () => {
  clearTimeout(typing);
  typing = window.setTimeout(() => changeSearch({ text: words.value }, "replaceState"), TYPING_PAUSE_MILLISECONDS);
};
form.onsubmit = (event) => {
  event.preventDefault();
  clearTimeout(typing);
  changeSearch({ text: words.value });
};
order.onchange = () => changeSearch({ sort: order.value });
more.onclick = () => void (current.isLoading ? runSearch() : showMore().catch(fail));
addEventListener("popstate", searchFromUrl);
searchFromUrl();
