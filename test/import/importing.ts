import { importLogs, type ImportOptions } from "../../plugin/import/import-logs.ts";
import { formatDiagnostics } from "../../plugin/diagnostics/print.ts";
import { InputError, Problems } from "../../plugin/diagnostics/problems.ts";
import { readPhotoml } from "../../plugin/photoml/read.ts";

/** Imports one log, and reads the result as strictly as `pmlvalid` does. */
export function imported(log: string | Uint8Array, options: Partial<ImportOptions> = {}, file = "log.csv") {
  const problems = new Problems();
  const { xml, ...summary } = importLogs([{ bytes: Buffer.from(log), file }], { thisYear: 2025, ...options }, problems);
  const strict = new Problems({ strict: true });
  const contents = readPhotoml(Buffer.from(xml), { file: "out.xml", path: "/out.xml", problems: strict });
  if (strict.all.length > 0) throw new Error(`${formatDiagnostics(strict.all)}\n${xml}`);
  const { groups, images } = contents!;
  const frames = groups.flatMap(({ frames }) => frames);
  /** Each frame's pictures, the one to show first. */
  const hrefs = groups.flatMap((group) =>
    group.frames.map((frame) => {
      const linked = images.filter(({ record }) => record.groupId === group.id && record.frameId === frame.id);
      return [...frame.images, ...linked].map(({ file }) => file?.href);
    }),
  );
  return {
    summary,
    hrefs,
    xml,
    groups,
    frames,
    records: frames.map(({ record }) => record),
    said: formatDiagnostics(problems.all),
  };
}

/** The messages with which a log is refused. */
export function refusal(log: string | Uint8Array, options: Partial<ImportOptions> = {}) {
  try {
    imported(log, options);
  } catch (error) {
    if (error instanceof InputError) return formatDiagnostics(error.diagnostics);
    throw error;
  }
  throw new Error("The log was imported.");
}

/** A spreadsheet with one column besides the frame numbers. */
export function column(name: string, ...values: string[]) {
  return [`Frame,${name}`, ...values.map((value, index) => `${index + 1},"${value.replaceAll('"', '""')}"`)].join("\n");
}
