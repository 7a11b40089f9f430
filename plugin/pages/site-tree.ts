import { GROUP_KINDS, shownKindOf, traitsOf } from "../photoml/group-kinds.ts";
import { withoutCopies } from "../catalogue/model/copies.ts";
import { periodOf } from "../catalogue/model/dates.ts";
import type { Album, Catalogue, Frame, Group, Index, Term } from "../catalogue/model/model.ts";
import { NavNode, type NavEntry } from "../navigation/tree.ts";
import type { GroupKind } from "../photoml/identifiers.ts";
import { frameTitle, groupTitle, termTitle } from "./titles.ts";
import type { Words } from "./templates/words.ts";

/** The section that lists the groups of one kind. */
export interface ListBranch {
  /** The start of the keys of its labels. */
  name: string;
  kind: GroupKind;
  node: NavNode;
  groups: Group[];
  /** For `/digital/`, if folders are published. Its albums are listed in place of `groups`. */
  album?: Album;
}

export interface GroupBranch {
  group: Group;
  node: NavNode;
  /** How many of its frames have a picture. */
  slideCount: number;
  album?: Album;
}

/** An album that has only other albums in it. */
export interface FolderBranch {
  album: Album;
  node: NavNode;
}

export interface TermBranch {
  term: Term;
  node: NavNode;
  terms: TermBranch[];
}

export interface IndexBranch {
  index: Index;
  node: NavNode;
  terms: TermBranch[];
}

export function frameEntry(frame: Frame, group: Group, words: Words): NavEntry {
  const { isOneFrame, isFolder } = traitsOf(group);
  const { text, lang } = frameTitle(frame, group, words);
  return { label: text, url: frame.url, lang, mark: isOneFrame || isFolder ? undefined : frame.frame };
}

/** So that PhotoML's digital sets can be listed beside the folders. */
function asAlbum(group: Group): Album {
  const { id, url, frames, firstDate, lastDate, edtf } = group;
  return { title: id, url, group, albums: [], frames, firstDate, lastDate, edtf };
}

/** The position of each page in the site, for the top and side bars. An empty section has no page. */
export class SiteTree {
  readonly home: NavNode;
  readonly lists: ListBranch[];
  /** In the catalogue's order. */
  readonly groups: GroupBranch[];
  readonly folders: FolderBranch[] = [];
  readonly indexes: IndexBranch[];
  readonly map: NavNode | undefined;
  readonly stats: NavNode;
  readonly search: NavNode;
  readonly #nodes = new Map<string, NavNode>();
  /** By URL, the groups whose frames have no nodes yet. Their own pages need none, and they can be a million. */
  readonly #withoutFrameNodes = new Map<string, GroupBranch>();
  readonly #words: Words;

  constructor(catalogue: Catalogue, words: Words) {
    this.#words = words;
    this.home = new NavNode({ label: catalogue.title, url: catalogue.url });
    const section = (name: string, count?: number): NavNode =>
      this.#add(this.home, words.text(`${name}Section`), `${catalogue.url}${name}/`, count);

    const { rootAlbum } = catalogue;
    const inAlbums = new Map<Group, GroupBranch>();
    this.lists = GROUP_KINDS.flatMap((kind): ListBranch | [] => {
      const groups = catalogue.groups.filter((group) => group.kind === kind);
      const url = `${catalogue.url}${kind}/`;
      if (url !== rootAlbum?.url) {
        if (groups.length === 0) return [];
        const name = groups.every((group) => shownKindOf(group) === "album") ? "album" : kind;
        return { kind, name, groups, node: this.#add(this.home, words.text(`${name}Section`), url, groups.length) };
      }
      const sets = groups.filter((group) => !traitsOf(group).isFolder).map((group) => asAlbum(group));
      const albums = [...rootAlbum.albums, ...sets];
      const frames = withoutCopies(albums.flatMap(({ frames }) => frames));
      // The text of the archive's own index.md is on the home page.
      const album = { title: rootAlbum.title, url, albums, frames, ...periodOf(frames) };
      const node = this.#add(this.home, words.text("albumSection"), url, album.albums.length);
      this.#addAlbums(node, album.albums, inAlbums);
      return { kind, name: "album", groups, node, album };
    });
    this.groups = catalogue.groups.flatMap((group) =>
      this.lists
        .filter(({ kind }) => kind === group.kind)
        .map(({ node, album }) => {
          const branch = inAlbums.get(group);
          // A folder that is a roll has its place among the albums, and an entry among the rolls too.
          if (branch && !album) new NavNode(branch.node.entry, node);
          return branch ?? this.#addGroup(node, group);
        }),
    );
    this.indexes = Object.values(catalogue.indexes)
      .filter(({ terms }) => terms.length > 0)
      .map((index) => {
        const node = section(index.name, index.terms.length);
        return { index, node, terms: this.#addTerms(node, index.terms, index) };
      });
    this.map = catalogue.frames.some(({ latitude }) => latitude !== undefined) ? section("map") : undefined;
    this.stats = section("stats");
    this.search = section("search");
  }

  nodeAt(url: string): NavNode | undefined {
    const groupUrl = url.replace(/[^/]+\/$/, "");
    const branch = this.#withoutFrameNodes.get(groupUrl);
    if (branch) {
      this.#withoutFrameNodes.delete(groupUrl);
      // An album's node lists its albums, so frames get a twin of their group's node as their parent.
      const twin = new NavNode(branch.node.entry, branch.node.parent, { listed: false });
      for (const frame of branch.group.frames) {
        this.#nodes.set(frame.url, new NavNode(frameEntry(frame, branch.group, this.#words), twin));
      }
    }
    return this.#nodes.get(url);
  }

  /** Adds a user's page that xnav.xml lists. If it replaces a catalogue page, it takes that page's position. */
  addOwnPage(parent: NavNode, label: string, url: string, listed: boolean): NavNode {
    if (url === this.home.entry.url) return this.home;
    const node = this.nodeAt(url) ?? new NavNode({ label, url }, parent, { listed });
    this.#nodes.set(url, node);
    return node;
  }

  #add(parent: NavNode, label: string, url: string, mark?: number | string, lang?: string): NavNode {
    const node = new NavNode(
      { label, url, lang, mark: typeof mark === "number" ? this.#words.amount(mark) : mark },
      parent,
    );
    this.#nodes.set(url, node);
    return node;
  }

  #addAlbums(parent: NavNode, albums: Album[], branches: Map<Group, GroupBranch>): void {
    for (const album of albums) {
      const branch = album.group && this.#addGroup(parent, album.group, album);
      const node = branch?.node ?? this.#add(parent, album.title, album.url, album.frames.length);
      if (branch) branches.set(branch.group, branch);
      else this.folders.push({ album, node });
      this.#addAlbums(node, album.albums, branches);
    }
  }

  #addGroup(parent: NavNode, group: Group, album?: Album): GroupBranch {
    const { isOneFrame } = traitsOf(group);
    const { text, lang } = groupTitle(group, this.#words);
    const node = this.#add(parent, text, group.url, isOneFrame ? undefined : (album ?? group).frames.length, lang);
    const branch = { group, node, album, slideCount: group.frames.filter(({ picture }) => picture).length };
    // A sheet and its one frame share a node.
    if (!isOneFrame) this.#withoutFrameNodes.set(group.url, branch);
    return branch;
  }

  #addTerms(parent: NavNode, terms: Term[], index: Index): TermBranch[] {
    return terms.map((term) => {
      const node = this.#add(parent, termTitle(term, index, this.#words), term.url, term.frames.length);
      return { term, node, terms: this.#addTerms(node, term.terms, index) };
    });
  }
}
