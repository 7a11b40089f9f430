import { InputError, refuse } from "../../../diagnostics/problems.ts";
import { childAt, stepsOf, valuesOf } from "../../../photoml/edit/paths.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { shapeOf } from "../../../photoml/grammar.ts";
import { childElements, type XmlComment, type XmlElement } from "../../../xml/tree.ts";
import { filled } from "../../strings/filled.ts";
import { withFrames } from "../folder-file.ts";
import { Outdated, Refusal } from "../refusal.ts";
import { openGroup, type Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { withBlanks } from "./blanks.ts";
import { labelOfPath } from "./fields.ts";
import { keywordsIn } from "./lists.ts";
import type { Plan } from "./plan.ts";

// Makes a plan's changes in a workspace. Nothing here writes a file.

function withComments(frame: XmlElement, comments: XmlComment[] = []): XmlElement {
  const isNew = ({ text }: XmlComment): boolean =>
    !frame.children.some((node) => node.kind === "comment" && node.text === text);
  return { ...frame, children: [...frame.children, ...comments.filter(isNew)] };
}

/** The path of a value that the DTD does not allow beside `path`, as an ocean beside a country. */
function rivalOf(frame: XmlElement, path: string): string | undefined {
  let parent: XmlElement | undefined = frame;
  for (const [depth, step] of stepsOf(path).entries()) {
    if (!parent) return undefined;
    const rules = shapeOf(parent.name)?.children;
    const rival = childElements(parent).find(({ name }) => rules?.get(name)?.excludes.has(step.name));
    const start = rival && [...path.split("/").slice(0, depth), rival.name].join("/");
    if (start) return [...valuesOf(frame).keys()].find((known) => known.startsWith(start)) ?? start;
    parent = childAt(parent, step);
  }
  return undefined;
}

/** Names the field to clear, where that is why the changes make the frame invalid. */
function refuseRivals({ expanded }: Frame, changes: Change[], { archive }: Workspace): void {
  for (const { path } of changes.filter(({ value }) => value !== "")) {
    const rival = rivalOf(expanded, path);
    if (rival === undefined) continue;
    const labels = [path, rival, rival].map((each) => labelOfPath(`frame/${each}`, archive.language));
    throw new Refusal(({ refusals }) => filled(refusals.rival, ...labels));
  }
}

/** The DTD allows no empty `segment`, so its label cannot be its first value. */
function refuseEmptySegment({ expanded }: Frame, changes: Change[]): void {
  const paths = [...valuesOf(expanded).keys()];
  for (const { path, value } of changes) {
    const [, segment] = /^(.*\/segment\[\d+\]\/)@label$/.exec(path) ?? [];
    if (segment && value !== "" && !paths.some((known) => known.startsWith(segment)))
      throw new Refusal(({ refusals }) => refusals.emptySegment);
  }
}

function setValues(plan: Plan, workspace: Workspace): void {
  const frames = workspace.framesNamed(plan.frames);
  const changes = new Map<number, Change[]>();
  const markup = new Map<number, (own: XmlElement) => XmlElement>();
  for (const frame of frames) {
    if (frame.index === undefined) continue;
    const own = plan.changesOf?.(frame) ?? [];
    changes.set(frame.index, own);
    markup.set(frame.index, (element) => withComments(withBlanks(element, frame, own), plan.commentsOf?.(frame)));
  }
  const usesDefaults = frames.length === workspace.frames.length;
  try {
    workspace.change((document, key) => {
      const named = plan.makesRoll ? document.replace(key, { ...document.group(key).own, name: "roll" }) : document;
      return named.edit(key, { group: plan.group, frames: changes, markup, usesDefaults });
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const frame of frames) {
      const own = changes.get(frame.index ?? -1) ?? [];
      refuseRivals(frame, own, workspace);
      refuseEmptySegment(frame, own);
    }
    throw error;
  }
}

function privateFrames({ group, archive }: Workspace): string[] {
  return (group?.frames ?? []).flatMap(({ id, expanded }) =>
    keywordsIn(expanded).some(archive.isPrivateKeyword) ? id : [],
  );
}

/** Gives the text of a folder's group with the frames listed that the plan needs, before they were changed. */
export function carryOut(plan: Plan, workspace: Workspace): string | undefined {
  const { source, files, document: before } = workspace;
  const ids = new Set(plan.frames);
  const sources = source.frames.filter(({ id }) => ids.has(id));
  const listed = workspace.isFolder && sources.length > 0 ? withFrames(before, source, sources) : before;
  const opened = openGroup(listed, source);
  if (!opened && !workspace.isFolder)
    refuse("unreadable-file", { file: source.file.file }, "this file is gone", "Put it back, and try again.");
  if (opened) files.put(source.file, opened.id, listed);
  if (!opened || workspace.framesNamed(plan.frames).length < ids.size)
    throw new Outdated(({ refusals }) => refusals.frameGone);

  const wasPrivate = privateFrames(workspace);
  if (plan.changesOf ?? plan.group) setValues(plan, workspace);
  plan.afterwards?.();
  // The last check, whatever the plan was.
  const isPrivate = new Set(privateFrames(workspace));
  const lost = plan.mayPublish ? undefined : wasPrivate.find((id) => !isPrivate.has(id));
  if (lost !== undefined) throw new Refusal(({ refusals }) => filled(refusals.wouldPublish, lost));
  // Merely listing a picture could publish it.
  if (workspace.document === listed) files.put(source.file, opened.id, before);
  return listed === before ? undefined : listed?.recordText(opened.id);
}
