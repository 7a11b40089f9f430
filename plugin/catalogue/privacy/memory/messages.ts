// What the owner is told about pictures that an earlier build held back.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { counted, printable, shellWord } from "../../../diagnostics/print.ts";
import { append } from "../../../lists.ts";
import type { Bounds } from "../../archive/bounds.ts";
import { shownPath } from "../../archive/files.ts";
import type { Run } from "../../archive/run.ts";
import { namesOf, type Match } from "./matches.ts";
import type { Loss } from "./verdicts.ts";

const MOST_NAMED = 10;
const LIST_NAME = "no-longer-held-back.txt";

const LOSSES: Record<Loss["kind"], { cause: string; fix: string }> = {
  gone: { cause: "this file is gone", fix: "Restore the file, or mark the pictures again." },
  empty: { cause: "this file is empty", fix: "Restore the file, or mark the pictures again." },
  cut: { cause: "this file has lost its end", fix: "Restore the file, or mark the pictures again." },
  unreadable: { cause: "this file cannot be read", fix: "Make it readable, or mark the pictures themselves." },
  outside: {
    cause: "this file is outside the folders of this build",
    fix: "Build the whole archive, or mark the pictures themselves.",
  },
  parted: {
    cause: "the mark of this file no longer applies",
    fix: "If files were renamed, moved or changed, undo that, or mark the pictures again.",
  },
  renamed: {
    cause: "this file has moved to a folder whose name is more than the excluded keyword",
    fix: 'Give the folder its old name, or add its new one to "publish.excludeKeywords".',
  },
  "default keywords": {
    cause: 'is not in "publish.excludeKeywords", which has its default value',
    fix: "Give this build the same --config as the last one.",
  },
};

/** `a.jpg, b.jpg and 3 more`. */
function someOf(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more.toLocaleString("en")} more` : "");
}

/** One line, or none. */
export function describeReleased(names: string[]): string[] {
  return names.length > 0 ? [`Held back before, and published now: ${printable(someOf(names))}.`] : [];
}

export class MemoryMessages {
  readonly #bounds: Bounds;
  readonly #run: Run;
  /** How to accept, as the end of a sentence. */
  readonly #accept: string;

  constructor(bounds: Bounds, run: Run) {
    this.#bounds = bounds;
    this.#run = run;
    const folders = bounds.named.map(({ given }) => shellWord(given)).join(" ");
    const command = `photoml check ${folders} --cache ${shellWord(run.settings.cache)} --accept`;
    this.#accept = `run \`${command}\` with the same --config as your build, or set PHOTOML_ACCEPT=1 for one build.`;
  }

  damaged(file: string, severity: "error" | "warning"): void {
    const message = "this list of what earlier builds held back is damaged, so a lost mark could go unnoticed";
    const hint = `Restore it from a backup. Or see that \`photoml check --json\` with another --cache lists all that is private, and then ${this.#accept}`;
    this.#run.problems[severity]("damaged-memory", { file }, message, hint);
  }

  losses(losses: Map<Match, Loss>, severity: "error" | "warning"): void {
    const byCause = new Map<string, Match[]>();
    for (const [match, loss] of losses) append(byCause, JSON.stringify(loss), match);
    const outcome = severity === "error" ? "which would now be published" : "which the preview leaves out";
    for (const [loss, matches] of byCause) {
      const { kind, subject } = JSON.parse(loss) as Loss;
      const { cause, fix } = LOSSES[kind];
      const names = namesOf(matches);
      const isKeyword = kind === "default keywords";
      const start = isKeyword ? `"${subject}" ${cause}` : cause;
      this.#run.problems[severity](
        "lost-mark",
        isKeyword ? undefined : { file: shownPath(subject, this.#bounds) },
        `${start}; it held back ${counted(names.length, "picture")}, ${outcome}: ${someOf(names)}`,
        `${fix} To publish them instead, ${this.#accept}`,
      );
    }
  }

  /** A finished build forgets these pictures, so one that `writes` leaves a long list of them in the cache. */
  released(names: string[], writes: boolean): void {
    if (names.length === 0) return;
    const { problems, settings } = this.#run;
    const list = join(settings.cache, LIST_NAME);
    const isLong = names.length > MOST_NAMED;
    if (isLong && writes) writeFileSync(list, `${names.map(printable).join("\n")}\n`);
    const whereAll = writes ? `All are listed in ${list}.` : "`photoml check` without --strict lists them all.";
    const hints = [
      ...(isLong ? [whereAll] : []),
      "If any should stay private, mark it again before you upload.",
      ...(settings.strict ? [`Otherwise, ${this.#accept}`] : []),
    ];
    const message = `an earlier build held back ${counted(names.length, "picture")} that this one publishes: ${someOf(names)}`;
    problems.warning("no-longer-held-back", undefined, message, hints.join(" "));
  }
}
