import { STRINGS, type Language } from "../strings/languages.ts";
import type { Strings } from "../strings/en.ts";

type Wording = (strings: Strings) => string;

/** What was asked for cannot be done. `key` names the field, if one is at fault. */
export class Refusal extends Error {
  readonly key: string | undefined;
  readonly #wording: Wording | undefined;

  /** Text is English, as the importer's messages are. `translated` then stands in for it in the other languages. */
  constructor(message: string | Wording, key?: string, translated?: Wording) {
    super(typeof message === "string" ? message : message(STRINGS.en));
    this.key = key;
    this.#wording = typeof message === "string" ? translated : message;
  }

  messageIn(language: Language): string {
    return language === "en" || !this.#wording ? this.message : this.#wording(STRINGS[language]);
  }
}

/** Another tab or program has changed what the action would replace. */
export class Conflict extends Refusal {
  readonly frames: string[];

  constructor(message: Wording, frames: string[] = []) {
    super(message);
    this.frames = frames;
  }
}

/** The archive may have changed since it was read. It is read again before the user is told. */
export class Outdated extends Refusal {}
