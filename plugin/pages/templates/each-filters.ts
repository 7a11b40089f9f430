// Filters that join what a macro gives for each item. Nunjucks' own `for` sets eight variables on every turn, which
// would be a fifth of a large build. With `remembers`, an item is rendered once, so the macro must use nothing else.

/** Neighbouring pages share most of their links and rows, so a short memory is enough. */
const MOST_REMEMBERED = 1000;

type Macro = (item: unknown, ...more: unknown[]) => { toString(): string };
type EachFilter = (items: Iterable<object> | undefined, macro: Macro, name: string, ...more: unknown[]) => string;

/** A string that was built by adding is a tree of its pieces, several times as large. */
function inOnePiece(text: string): string {
  return Buffer.from(text).toString();
}

/** Makes `items | photomlEach(macro, "name")`, which knows an item by its content. */
export function eachFilter(remembers: boolean): EachFilter {
  const known = new Map<string, string>();
  const remembered = (item: unknown, macro: Macro, name: string): string => {
    const key = name + JSON.stringify(item);
    let html = known.get(key);
    if (html === undefined) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(key, (html = String(macro(item))));
    }
    return html;
  };
  return (items, macro, name) =>
    Array.from(items ?? [], (item) => (remembers ? remembered(item, macro, name) : String(macro(item)))).join("");
}

/** Makes `items | photomlEachShared(macro, "name", …)`, for views that share the very same objects, such as frames' cards. */
export function eachSharedFilter(remembers: boolean): EachFilter {
  const knownByName = new Map<string, WeakMap<object, string>>();
  return (items, macro, name, ...more) => {
    const key = JSON.stringify([name, more]);
    const known = knownByName.get(key) ?? new WeakMap<object, string>();
    knownByName.set(key, known);
    return Array.from(items ?? [], (item) => {
      if (!remembers) return String(macro(item, ...more));
      let html = known.get(item);
      if (html === undefined) known.set(item, (html = inOnePiece(String(macro(item, ...more)))));
      return html;
    }).join("");
  };
}
