import { framesNumberedIn } from "../../../sources/camera/lab-numbers.ts";
import type { Change } from "../../../photoml/edit/set-value.ts";
import { compareIds } from "../../../photoml/identifiers.ts";
import { paddedFrameId } from "../../../photoml/new-ids.ts";
import { isOfGroup, ROLL_FIELDS, type Action, type Numbering, type RollForm } from "../../protocol.ts";
import { partsOfFiles } from "../folder-file.ts";
import { Conflict, Refusal } from "../refusal.ts";
import { formValues, type Frame } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { readTyped } from "./fields.ts";
import type { Plan } from "./plan.ts";

// Makes a roll of a folder of scans, and gives them their edge numbers.

type Numbers = Map<string, string>;

const edgeNumberOf = ({ expanded }: Frame): string | undefined => expanded.attributes.fn?.trim() || undefined;
const lowestOf = (numbers: Iterable<string>): number =>
  [...numbers].reduce((lowest, number) => Math.min(lowest, parseInt(number) || 0), Infinity);
const highestOf = (numbers: Iterable<string>): number =>
  [...numbers].reduce((highest, number) => Math.max(highest, parseInt(number) || 0), 0);

/** The numbers that a lab has put into the scans' names, by frame. The prints of a split scan have none. */
export function labNumbers({ source }: Workspace): Numbers | undefined {
  if ([...partsOfFiles(source.frames).values()].some((parts) => parts.length > 1)) return undefined;
  const numbered = framesNumberedIn(source.frames.map(({ id }) => ({ stem: id })));
  return numbered && new Map(numbered.flatMap(([number, scans]) => scans.map(({ stem }) => [stem, number] as const)));
}

/** The edge number of each of `ids`. A scan that the lab left out keeps its place, unless `keepsNumbers` is false. */
export function numbersFor(ids: string[], lab: Numbers | undefined, numbering: Numbering): Numbers {
  const { first, reversed, keepsNumbers = true } = numbering;
  const inOrder = ids.toSorted(compareIds);
  const given = inOrder.map((id, index) => (keepsNumbers ? lab?.get(id) : undefined) ?? String(index));
  const start = reversed ? highestOf(given) : lowestOf(given);
  const numbers = inOrder.map((id, index) => {
    const number = given[index] ?? "";
    // The A of a frame such as 12A.
    const letter = number.replace(/^\d+/, "");
    return [id, paddedFrameId(`${first + Math.abs(parseInt(number) - start)}${letter}`)] as const;
  });
  return new Map(numbers);
}

/** How the folder is numbered now. If it is not, how its scans' names are. */
export function currentNumbering(workspace: Workspace): Numbering {
  const lab = labNumbers(workspace);
  const numbers: Numbers = new Map();
  for (const frame of workspace.frames) {
    const number = edgeNumberOf(frame);
    if (number) numbers.set(frame.id, number);
  }
  const usual = { first: lab ? lowestOf(lab.values()) : 1, reversed: false, keepsNumbers: lab && true };
  if (numbers.size === 0) return usual;
  const first = lowestOf(numbers.values());
  const candidates = (lab ? [true, false] : [undefined]).flatMap((keepsNumbers) =>
    [false, true].map((reversed) => ({ first, reversed, keepsNumbers })),
  );
  const fits = (numbering: Numbering): boolean =>
    [...numbersFor([...numbers.keys()], lab, numbering)].every(([id, number]) => numbers.get(id) === number);
  const inOrder = [...numbers].sort(([a], [b]) => compareIds(a, b)).map(([, number]) => parseInt(number));
  return candidates.find(fits) ?? { ...usual, first, reversed: (inOrder[0] ?? 0) > (inOrder.at(-1) ?? 0) };
}

/** With the numbering as it was, numbers stay, corrected ones too. Scans that were added since take free ones. */
function withNewScans(wanted: Numbers, frames: Frame[]): Numbers {
  const taken = new Set(frames.flatMap((frame) => edgeNumberOf(frame) ?? []));
  const numbers = frames.map((frame): [string, string] => {
    const offered = wanted.get(frame.id) ?? "";
    const free = (): string => (taken.has(offered) ? paddedFrameId(String(highestOf(taken) + 1)) : offered);
    const number = edgeNumberOf(frame) ?? free();
    taken.add(number);
    return [frame.id, number];
  });
  return new Map(numbers);
}

/** A field of the frames shows a value only if all of them have it in the PhotoML. */
export function rollForm(workspace: Workspace): RollForm {
  const { group, frames } = workspace;
  const ofGroup = group ? [formValues("roll", group)] : [];
  const ofFrames = frames.map((frame) => formValues("frame", frame));
  const values = ROLL_FIELDS.map((field) => {
    const [text = "", other] = new Set((isOfGroup(field) ? ofGroup : ofFrames).map((each) => each[field]?.text ?? ""));
    return [field, other === undefined ? text : ""] as const;
  });
  return { ...currentNumbering(workspace), values: Object.fromEntries(values) };
}

export function planRoll(action: Extract<Action, { type: "roll" }>, workspace: Workspace): Plan {
  if (!workspace.isFolder) throw new Refusal("Only a folder of pictures can be made a roll.");
  const { values, shown, first, reversed, keepsNumbers } = action;
  const current = rollForm(workspace);
  const changed = ROLL_FIELDS.filter((field) => (values[field]?.trim() ?? "") !== (shown?.[field] ?? ""));
  if (shown && changed.some((field) => ![shown[field], values[field]].includes(current.values[field])))
    throw new Conflict(({ changedMeanwhile }) => changedMeanwhile);
  const typed = changed.map((field) => readTyped(field, values[field] ?? "", "roll"));
  const changesTo = (owner: string): Change[] => typed.flatMap((one) => (one.owner === owner ? one.changes : []));

  const frames = workspace.frames.map(({ id }) => id);
  const wanted = numbersFor(frames, labNumbers(workspace), action);
  const isAsBefore = first === current.first && reversed === current.reversed && keepsNumbers === current.keepsNumbers;
  const hasNumbers = workspace.frames.some(edgeNumberOf);
  const numbers = isAsBefore && hasNumbers ? withNewScans(wanted, workspace.frames) : wanted;
  return {
    frames,
    changesOf: ({ id }) => [{ path: "@fn", value: numbers.get(id) ?? "" }, ...changesTo("frame")],
    group: changesTo("roll"),
    makesRoll: true,
    notes: typed.flatMap(({ notes }) => notes),
  };
}
