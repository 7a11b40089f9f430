// Tells which country a name stands for, from the names that Unicode gives in each language.

import { termSlug } from "../../slugs.ts";

/** Those that the site has labels in. */
const COMMON_LANGUAGES = ["en", "de", "es", "fr", "ja"];
/** Unicode's codes for what is no country, such as the European Union. */
const NO_COUNTRY = /^(EU|EZ|QO|UN|XA|XB|ZZ)$/;
/** Names that cameras and photo managers write, and Unicode lacks. */
const MORE_NAMES: Record<string, string[]> = {
  CZ: ["Czech Republic"],
  GB: ["Great Britain"],
  NL: ["The Netherlands"],
  TR: ["Turkey"],
  US: ["USA", "U.S.A.", "United States of America"],
};

function countryCodes(): string[] {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  // `Locale` replaces a code that is out of use, as DD by DE.
  const isInUse = (code: string): boolean => new Intl.Locale(`und-${code}`).region === code;
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => names.of(code) !== undefined && !NO_COUNTRY.test(code) && isInUse(code));
}

export function countryName(code: string, language: string): string {
  return new Intl.DisplayNames([language, "en"], { type: "region" }).of(code) ?? code;
}

export function englishCountryNames(): Set<string | undefined> {
  const names = new Intl.DisplayNames("en", { type: "region" });
  return new Set(countryCodes().map((code) => names.of(code)));
}

/** In the site's language, the common ones and its own, long and short. */
export function namesOfCountry(code: string, language: string): string[] {
  const locales = new Set([language, ...COMMON_LANGUAGES, new Intl.Locale(`und-${code}`).maximize().language]);
  const namesIn = (locale: string): string[] =>
    (["long", "short"] as const).flatMap(
      (style) => new Intl.DisplayNames([locale, "en"], { type: "region", style }).of(code) ?? [],
    );
  return [...[...locales].flatMap(namesIn), ...(MORE_NAMES[code] ?? [])];
}

/** Every name with its country's code. Where two countries have one name, the first is meant. */
function* namesOfCountries(language: string): Generator<[name: string, code: string]> {
  const codes = countryCodes();
  for (const [code, names] of Object.entries(MORE_NAMES)) for (const name of names) yield [name, code];
  for (const locale of new Set([language, ...COMMON_LANGUAGES])) {
    for (const style of ["long", "short"] as const) {
      const names = new Intl.DisplayNames([locale, "en"], { type: "region", style });
      for (const code of codes) yield [names.of(code) ?? code, code];
    }
  }
  for (const code of codes) yield [countryName(code, new Intl.Locale(`und-${code}`).maximize().language), code];
}

/** Gives a function for a country's code. It knows the site's language, the common ones, and each country's own. */
export function countryFinder(language: string): (name: string) => string | undefined {
  const known = new Map<string, string>();
  // Most names are among the first, so the others are made only when one is not.
  const unread = namesOfCountries(language);
  return (name) => {
    const wanted = termSlug(name);
    while (!known.has(wanted)) {
      const next = unread.next();
      if (next.done) break;
      const [other, code] = next.value;
      const slug = termSlug(other);
      if (!known.has(slug)) known.set(slug, code);
    }
    return known.get(wanted);
  };
}
