import type { Diagnostic } from "./problems.ts";

/** File names and excerpts are users' text: control characters in them must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function formatDiagnostic({ severity, file, line, column, excerpt, message, hint }: Diagnostic): string {
  const where = [file, line, column].filter((part) => part !== undefined).join(":");
  const lines = [`${where && `${where}: `}${severity}: ${message}`];
  if (excerpt?.text && line !== undefined) {
    const gutter = String(line).padStart(5);
    lines.push(`${gutter} | ${excerpt.text}`, `${" ".repeat(gutter.length)} | ${" ".repeat(excerpt.caret)}^`);
  }
  if (hint) lines.push(`  ${hint}`);
  return lines.map(printable).join("\n");
}

/** In reading order, whatever order the checks ran in. */
export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => {
    const [first, second] = [a.file ?? "", b.file ?? ""];
    if (first !== second) return first < second ? -1 : 1;
    return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
  });
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[]): string {
  return sortDiagnostics(diagnostics).map(formatDiagnostic).join("\n");
}

const copiers = new Set<(text: string) => void>();

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const text = `${formatDiagnostics(diagnostics)}\n`;
  process.stderr.write(text);
  for (const copy of copiers) copy(text);
}

/** Gives `copy` all that `printDiagnostics` prints while `work` runs. */
export async function copyingDiagnostics<Result>(
  copy: (text: string) => void,
  work: () => Promise<Result>,
): Promise<Result> {
  copiers.add(copy);
  return work().finally(() => copiers.delete(copy));
}

/** `1 frame`, `1,200 frames`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes >= 1e9 ? ["GB", 1e9] : bytes >= 1e6 ? ["MB", 1e6] : ["kB", 1e3];
  return `${(bytes / size).toFixed(1)} ${unit}`;
}

/** Quotes a word for the shell, for commands that messages suggest. */
export function shellWord(word: string): string {
  if (process.platform === "win32") return /^[\p{L}\p{N}_./\\:@-]+$/u.test(word) ? word : `"${word}"`;
  return /^[\p{L}\p{N}_./:@-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
