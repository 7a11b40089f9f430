/** With the `layout` option, the page around the catalogue is the user's, and may have another language or none. */
export const language = document.querySelector<HTMLElement>(".pm-catalogue")?.lang || document.documentElement.lang;

/** An element that the layout must have. A user's own layout may have left it out, so the error names it. */
export function layoutElement<Type extends Element>(
  selector: string,
  type: new () => Type,
  parent: ParentNode = document,
): Type {
  // Inside a user's layout our ids have a prefix, because that layout may use the same ones.
  const found = parent.querySelector(selector.replace(/^#/, "#pm-")) ?? parent.querySelector(selector);
  if (found instanceof type) return found;
  throw new Error(`The layout has no ${selector}, which this page's script needs.`);
}

/** The settings that the layout passes to its script, as JSON. */
export function pageSettings<Settings>(): Settings {
  // The heading has them beside its slideshow button, for a user's layout that does not pass them.
  const script = document.querySelector("script.pm-settings") ?? layoutElement("#settings", HTMLElement);
  return JSON.parse(script.textContent) as Settings;
}

/** Children that are strings become text, never markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string | undefined)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children.filter((child) => child !== undefined));
  return made;
}

/** Changes the end of the address, from its `#` on, and adds no entry to the history. */
export function replaceFragment(fragment: string, state: unknown = history.state): void {
  try {
    history.replaceState(state, "", location.pathname + location.search + fragment);
  } catch {
    // Safari refuses more than 100 changes in a few seconds, as when an arrow key is held down.
  }
}

export async function fetchJson<Data>(url: string): Promise<Data> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return (await response.json()) as Data;
}

const fetched = new Map<string, Promise<unknown>>();

/** A failure is not kept, so the next call tries again. */
export function fetchJsonOnce<Data>(url: string): Promise<Data> {
  const data = fetched.get(url) ?? fetchJson(url);
  fetched.set(url, data);
  data.catch(() => fetched.delete(url));
  return data as Promise<Data>;
}

/** With thousands marked, as the page's language does it. */
export function amount(count: number): string {
  return count.toLocaleString(language);
}

/** `3 frames`, from a label's plural forms. */
export function counted(phrase: unknown, count: number): string {
  const forms = typeof phrase === "string" ? { other: phrase } : (phrase as Record<string, string>);
  const form = forms[new Intl.PluralRules(language).select(count)] ?? forms.other;
  return form === undefined ? amount(count) : form.replace("{n}", amount(count));
}
