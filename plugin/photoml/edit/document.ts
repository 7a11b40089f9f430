import { InputError, Problems, refuse } from "../../diagnostics/problems.ts";
import { loadDtd } from "../../dtd/load.ts";
import { readDocument, type XmlDocument } from "../../dtd/read-document.ts";
import { validate } from "../../dtd/validate.ts";
import { append } from "../../lists.ts";
import { encodeText, type Encoding } from "../../xml/encodings.ts";
import { childElements, type XmlElement, type XmlNode } from "../../xml/tree.ts";
import { mend } from "../conform.ts";
import { describesFolder, readContents } from "../contents.ts";
import { combineDefaults, expandDefaults } from "../defaults.ts";
import { readFraming, type Framing } from "../framing.ts";
import { parsePhotoml, type PhotomlReadOptions } from "../read.ts";
import { tidy } from "../to-record.ts";
import { upgrade } from "../upgrade.ts";
import { CURRENT_VERSION, dtdPath, type Version } from "../versions.ts";
import { editGroup, framesIn, hasValue, type GroupEdit } from "./edit-group.ts";
import { Markup } from "./markup.ts";
import { refuseEntity, rewrite } from "./rewrite.ts";
import { applySplices, lineStartBefore, removal, tagsOf } from "./splices.ts";

export type OpenOptions = Omit<PhotomlReadOptions, "problems" | "dropIndentation">;

/** A frame or a group, as it is written and with what it inherits. Both are 0.13. */
export interface Described {
  own: XmlElement;
  expanded: XmlElement;
}

export interface OpenGroup extends Described {
  frames: (Described & { id: string })[];
}

/** A `digimage` that stands outside frames. */
export interface OutsideImage {
  /** Of the record that is it or holds it, and its place among `imagesIn` that record. */
  key: string;
  index: number;
  attributes: XmlElement["attributes"];
  framing?: Framing;
}

/** A stretch of the file. One with a `record` holds just that child of the root; the others hold all the rest. */
interface Section {
  text: string;
  record?: { key: string; describesFolder: boolean; images: OutsideImage[] };
}

/** One record, parsed without the file's others. */
interface Excerpt {
  document: XmlDocument;
  written: XmlElement;
  group: OpenGroup;
  /** The defaults that apply where it stands. */
  outer: XmlElement | undefined;
  /** Each way in which it is invalid, as a message. */
  faults: string[];
}

interface Format {
  options: OpenOptions;
  version: Version;
  encoding: Encoding;
  /** False if encoding the text would not give the file's bytes back. */
  keepsBytes: boolean;
}

const GROUPS = ["roll", "sheet", "digital"];

/** The `digimage` elements that a child of the root is or holds, outside frames. */
export function imagesIn(record: XmlElement): XmlElement[] {
  if (record.name === "digimage-set") return childElements(record).flatMap(imagesIn);
  return record.name === "digimage" ? [record] : [];
}

/** With 0.13's name for the href, in a file of either version. */
function imageAttributes({ attributes }: XmlElement): XmlElement["attributes"] {
  return { ...attributes, href: attributes.href ?? attributes["xlink:href"] ?? "" };
}

/** A group's key is its id. Records of pictures have no id, and are known by what their first one names. */
export function recordKey(record: XmlElement): string {
  if (GROUPS.includes(record.name)) return tidy(record.attributes.id ?? "");
  const [first = {}] = imagesIn(record).map(imageAttributes);
  return `#${JSON.stringify([first.href, first["group-id"], first["frame-id"], first["image-id"]])}`;
}

function recordOf(record: XmlElement): Section["record"] {
  const key = recordKey(record);
  const images = imagesIn(record).map((image, index) => ({
    key,
    index,
    attributes: imageAttributes(image),
    framing: readFraming(image),
  }));
  return { key, describesFolder: describesFolder(record), images };
}

function sectionsOf({ root, source }: XmlDocument): Section[] {
  const sections: Section[] = [];
  let cursor = 0;
  for (const child of childElements(root)) {
    const isInEntity = child.source !== source || child.offset < root.offset;
    if (isInEntity || child.name === "defaults") continue;
    const record = recordOf(child);
    sections.push(
      { text: source.text.slice(cursor, child.offset) },
      { text: source.text.slice(child.offset, child.end), record },
    );
    cursor = child.end ?? child.offset;
  }
  return [...sections, { text: source.text.slice(cursor) }];
}

const textOfSections = (sections: Section[]): string => sections.map(({ text }) => text).join("");

/**
 * A PhotoML file that can be changed in place. It is immutable: each change gives a new one, which has been validated.
 * Only the changed group is parsed again, so a change is quick however many groups the file holds.
 */
export class EditableDocument {
  readonly bytes: Uint8Array;
  readonly #sections: Section[];
  readonly #format: Format;
  readonly #excerpts = new Map<string, Excerpt>();
  #images: Map<string, OutsideImage[]> | undefined;

  private constructor(sections: Section[], format: Format, bytes?: Uint8Array) {
    this.#sections = sections;
    this.#format = format;
    this.bytes = bytes ?? encodeText(textOfSections(sections), format.encoding);
  }

  /** Throws an `InputError` for a file that is not well-formed PhotoML. */
  static open(bytes: Uint8Array, options: OpenOptions): EditableDocument {
    const problems = new Problems();
    const parsed = parsePhotoml(bytes, { ...options, problems, dropIndentation: true });
    if (!parsed) throw new InputError(problems.all);
    const { document, version } = parsed;
    const keepsBytes = encodeText(document.source.text, document.encoding).equals(bytes);
    return new EditableDocument(
      sectionsOf(document),
      { options, version, encoding: document.encoding, keepsBytes },
      bytes,
    );
  }

  /** The id of the group that describes the file's folder, if it has one. */
  get folderGroupId(): string | undefined {
    return this.#sections.find(({ record }) => record?.describesFolder)?.record?.key;
  }

  /** Those with this href, which is empty for one that has none. */
  outsideImages(href: string): OutsideImage[] {
    if (!this.#images) {
      this.#images = new Map();
      for (const image of this.#sections.flatMap(({ record }) => record?.images ?? []))
        append(this.#images, image.attributes.href?.trim() ?? "", image);
    }
    return this.#images.get(href) ?? [];
  }

  /** A record as the file spells it. */
  recordText(key: string): string | undefined {
    return this.#sections.find(({ record }) => record?.key === key)?.text;
  }

  /** Puts back what `recordText` once gave. A record that is missing is added, and with no text it is removed. */
  withRecordText(key: string, text: string | undefined): EditableDocument {
    const index = this.#sections.findIndex(({ record }) => record?.key === key);
    const section = this.#sections[index];
    if (!section) return text === undefined ? this : this.#prepend(() => text);
    if (text !== undefined) return this.#withText(index, key, text);
    const whole = textOfSections(this.#sections);
    const from = textOfSections(this.#sections.slice(0, index)).length;
    return this.#with(sectionsOf(this.#parse(applySplices(whole, [removal(whole, from, from + section.text.length)]))));
  }

  /** With the key of a record of pictures, it gives that record, which has no frames. */
  group(id: string): OpenGroup {
    return this.#excerpt(id).group;
  }

  /** Sets values, and checks that each reads back. */
  edit(id: string, edit: GroupEdit): EditableDocument {
    const edited = this.replace(id, editGroup(this.group(id).own, this.#excerpt(id).outer, edit));
    const group = edited.group(id);
    const checks = [
      { target: group, changes: edit.group },
      ...group.frames.map((target, index) => ({ target, changes: edit.frames?.get(index) })),
    ];
    for (const { target, changes = [] } of checks) {
      // Clearing a list's member can remove it, and the next one then has its index.
      const lost = changes.find(
        (change) => !hasValue(target.expanded, change) && !(change.value === "" && change.path.includes("[")),
      );
      if (lost) this.#refuse(`${lost.path} cannot have this value here`);
    }
    return edited;
  }

  /** Writes a changed copy of `group(id).own` in its place. The result may have no fault that the file did not have. */
  replace(id: string, changed: XmlElement): EditableDocument {
    const { document, written, group, faults } = this.#excerpt(id);
    const index = this.#sections.findIndex(({ record }) => record?.key === id);
    const section = this.#sections[index] ?? refuseEntity(written);
    const markup = new Markup(document, this.#format.version);
    const splices = rewrite(written, group.own, changed, { markup, entity: this.#entityReader(document) });
    const text = applySplices(
      section.text,
      splices.map((splice) => ({ ...splice, offset: splice.offset - written.offset })),
    );
    if (text === section.text) return this;
    const edited = this.#withText(index, id, text);
    const known = [...faults];
    for (const fault of edited.#excerpt(id).faults) {
      if (known.includes(fault)) known.splice(known.indexOf(fault), 1);
      else this.#refuse(fault);
    }
    return edited;
  }

  /** Adds a record as the root's first child, where no defaults reach it. */
  prepend(record: XmlElement): EditableDocument {
    return this.#prepend((markup, lineStart) => markup.nodes([record], lineStart));
  }

  #prepend(write: (markup: Markup, lineStart: string) => string): EditableDocument {
    const document = this.#parse(textOfSections(this.#sections));
    const { root, source } = document;
    const markup = new Markup(document, this.#format.version);
    const lineStart = lineStartBefore(source.text, childElements(root)[0]?.offset ?? 0);
    const offset = root.offset + (tagsOf(root) ?? refuseEntity(root)).start.length;
    const text = applySplices(source.text, [{ offset, length: 0, text: lineStart + write(markup, lineStart) }]);
    return this.#with(sectionsOf(this.#parse(text)));
  }

  #withText(index: number, key: string, text: string): EditableDocument {
    const section = { ...this.#sections[index], text };
    const edited = this.#with(this.#sections.with(index, section));
    section.record = recordOf(edited.#excerpt(key).written);
    return edited;
  }

  #with(sections: Section[]): EditableDocument {
    if (!this.#format.keepsBytes) {
      const message = "this file mixes encodings, so saving it would change more than was edited";
      refuse("encoding", { file: this.#format.options.file }, message, "Save it as UTF-8 in a text editor first.");
    }
    return new EditableDocument(sections, this.#format);
  }

  #refuse(cause: string): never {
    const hint =
      this.#format.version === CURRENT_VERSION
        ? undefined
        : "This file is PhotoML 0.12, which has fewer elements; pmlupgrade makes it 0.13.";
    return refuse("invalid-edit", undefined, cause, hint);
  }

  #parse(text: string): XmlDocument {
    const { options, encoding, version } = this.#format;
    const problems = new Problems();
    const document = readDocument(encodeText(text, encoding), {
      ...options,
      problems,
      externalSubset: dtdPath(version),
    });
    if (!document) throw new InputError(problems.all);
    return document;
  }

  #entityReader({ source, root }: XmlDocument): (name: string) => readonly XmlNode[] {
    const known = new Map<string, readonly XmlNode[]>();
    return (name) => {
      const nodes =
        known.get(name) ?? this.#parse(`${source.text.slice(0, root.offset)}<photo>&${name};</photo>`).root.children;
      known.set(name, nodes);
      return nodes;
    };
  }

  #excerpt(id: string): Excerpt {
    const excerpt = this.#excerpts.get(id) ?? this.#readExcerpt(id);
    this.#excerpts.set(id, excerpt);
    return excerpt;
  }

  #readExcerpt(id: string): Excerpt {
    const { version, options } = this.#format;
    const document = this.#parse(textOfSections(this.#sections.filter(({ record }) => !record || record.key === id)));
    const root = version === CURRENT_VERSION ? document.root : upgrade(document.root);
    const problems = new Problems();
    const expandedRoot = expandDefaults(mend(root), problems);
    const [written, own, expanded] = [document.root, root, expandedRoot].map((parent) =>
      childElements(parent).find((child) => child.name !== "defaults" && recordKey(child) === id),
    );
    const entry = readContents(expandedRoot, problems).groups.find((group) => group.id === id);
    if (!written || !own || !expanded)
      return refuse(
        "no-group",
        { file: options.file },
        `this file has no group "${id}"`,
        "Go back to the list of groups.",
      );

    const outer = childElements(root)
      .slice(0, childElements(root).indexOf(own))
      .filter(({ name }) => name === "defaults")
      .reduce<XmlElement | undefined>((active, defaults) => combineDefaults(mend(defaults), active), undefined);
    const [ownFrames, expandedFrames] = [framesIn(own), framesIn(expanded)];
    const frames = (entry?.frames ?? []).flatMap(({ id }, index) => {
      const [own, expanded] = [ownFrames[index], expandedFrames[index]];
      return own && expanded ? { id, own, expanded } : [];
    });
    const faults = [...validate(written, loadDtd(dtdPath(version))), ...problems.errors].map(({ message }) => message);
    return { document, written, outer, faults, group: { own, expanded, frames } };
  }
}
