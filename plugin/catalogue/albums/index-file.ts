import type { Problems } from "../../diagnostics/problems.ts";
import type { IsPrivateKeyword } from "../../photoml/private-keywords.ts";
import { readSidecarText } from "../../sources/sidecar-file.ts";
import { UnreadablePicture } from "../../media/unreadable.ts";
import { readFrontMatter, settingLines, type FrontMatter, type Setting } from "./front-matter.ts";
import { renderAlbumText } from "./markdown.ts";
import { findNearMark, PRIVATE_KEYS, YES } from "./near-marks.ts";

const MAX_BYTES = 1_000_000;

const COVER_KEYS = ["cover", "featured_image", "thumbnail"];
const KNOWN_KEYS = ["title", "description", "sort", "weight", ...COVER_KEYS, ...PRIVATE_KEYS];

const NO = /^(false|no|n|off|0|null|~|)$/i;
const SORTS = new Map<string, "time" | "name">([
  ["time", "time"],
  ["date", "time"],
  ["name", "name"],
  ["filename", "name"],
]);

export interface AlbumText {
  title?: string;
  description?: string;
  html?: string;
  sort?: "time" | "name";
  weight?: number;
}

/** A folder's `index.md` or `_index.md`. */
export class IndexFile {
  /** `unreadable` if the file is damaged, because the damaged part may say that the album is private. */
  readonly heldBack: "album" | "unreadable" | undefined;
  readonly path: string;
  readonly #file: string;
  readonly #problems: Problems;
  #text: string | undefined;
  #content: FrontMatter = { settings: [], body: "" };

  /** `file` is its name in messages. `checkAccess` throws an `UnreadablePicture` if it must not be opened. */
  constructor(
    path: string,
    file: string,
    problems: Problems,
    checkAccess: (path: string) => void,
    isPrivate: IsPrivateKeyword,
  ) {
    this.path = path;
    this.#file = file;
    this.#problems = problems;
    try {
      checkAccess(path);
      this.#text = readSidecarText(path, MAX_BYTES).normalize("NFC");
      this.heldBack = this.#parse(this.#text, isPrivate);
    } catch (error) {
      if (!(error instanceof UnreadablePicture)) throw error;
      this.heldBack = this.#doubt(0, `this file cannot be read: ${error.message}`, error.hint);
    }
  }

  text(): AlbumText {
    const title = this.#setting("title");
    const { heading, html } = renderAlbumText(this.#content.body, title === undefined);
    const asNumber = (text: string): number | undefined => (Number.isFinite(Number(text)) ? Number(text) : undefined);
    return {
      title: title ?? heading,
      description: this.#setting("description"),
      html,
      sort: this.#parsed("sort", (text) => SORTS.get(text.toLowerCase()), 'Write "time" or "name".'),
      weight: this.#parsed("weight", asNumber, "Write a number."),
    };
  }

  /** `find` gets the name as it is written. */
  cover<File>(find: (name: string) => File | undefined): File | undefined {
    const key = COVER_KEYS.find((key) => this.#setting(key));
    return key
      ? this.#parsed(key, find, "Name a picture in this folder or below it, as in Rome/IMG_0412.jpg.")
      : undefined;
  }

  #parse(text: string, isPrivate: IsPrivateKeyword): IndexFile["heldBack"] {
    if (text.includes("\0")) return this.#doubt(0, "this file is not text", "Restore the file, or remove it.");
    const content = readFrontMatter(text, KNOWN_KEYS);
    if ("cause" in content) {
      const hint = 'Write one "key: value" on each line, between two lines of "---".';
      return this.#doubt(content.offset, `its front matter cannot be read: ${content.cause}`, hint);
    }
    const says = (answer: RegExp, { value }: Setting): boolean => typeof value === "string" && answer.test(value);
    const marks = content.settings.filter(({ key }) => PRIVATE_KEYS.includes(key));
    if (marks.some((mark) => says(YES, mark))) return "album";
    const unclear = marks.find((mark) => mark.value !== null && !says(NO, mark));
    if (unclear) {
      return this.#doubt(
        this.#offsetOf(unclear.key),
        `"${unclear.key}" is neither true nor false`,
        "Write true or false.",
      );
    }
    const misplaced = settingLines(content.body).find((line) => PRIVATE_KEYS.includes(line.key) && says(YES, line));
    if (misplaced) {
      const hint = 'Move the line to the top of the file, between two lines of "---".';
      return this.#doubt(this.#offsetOf(misplaced.key), `"${misplaced.key}" is not in the front matter`, hint);
    }
    // The lines as written have TOML's lists whole, and the settings that are outside the front matter.
    const near = findNearMark([...content.settings, ...settingLines(text)], isPrivate);
    if (near) {
      const hint = 'Write "private: true" to keep the album private, or take this out to publish it.';
      return this.#doubt(this.#offsetOf(near.key), near.cause, hint);
    }
    this.#content = content;
    return undefined;
  }

  #setting(key: string): string | undefined {
    const value = this.#content.settings.find((setting) => setting.key === key)?.value;
    return (typeof value === "string" && value.replace(/\s+/g, " ").trim()) || undefined;
  }

  #parsed<Value>(key: string, parse: (text: string) => Value | undefined, hint: string): Value | undefined {
    const text = this.#setting(key);
    const value = text === undefined ? undefined : parse(text);
    if (text && value === undefined)
      this.#warn(this.#offsetOf(key), `"${text}" cannot be used as "${key}"; it is ignored`, hint);
    return value;
  }

  #offsetOf(key: string): number {
    return Math.max(0, this.#text?.search(new RegExp(`\\b${key.replace(/\W/g, ".")}"?\\s*[:=]`, "i")) ?? 0);
  }

  #doubt(offset: number, cause: string, hint: string | undefined): "unreadable" {
    this.#warn(offset, `this album is not published, in case it is private: ${cause}`, hint);
    return "unreadable";
  }

  #warn(offset: number, message: string, hint: string | undefined): void {
    const [file, text] = [this.#file, this.#text];
    this.#problems.warning(
      "bad-album-text",
      text === undefined ? { file } : { source: { file, text }, offset },
      message,
      hint,
    );
  }
}
