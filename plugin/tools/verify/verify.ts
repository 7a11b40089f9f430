import { dirname, relative, sep } from "node:path";
import { locate } from "../../diagnostics/position.ts";
import { readArchiveDocument } from "../../catalogue/archive/documents.ts";
import { forEachWithProgress } from "../../catalogue/each.ts";
import { isPictureFile, shownName, type ArchiveFile } from "../../catalogue/archive/files.ts";
import { openArchive, ownFolders } from "../../catalogue/archive/open.ts";
import type { Run } from "../../catalogue/archive/run.ts";
import { walkArchive } from "../../catalogue/archive/walk.ts";
import { collectClaims, recordsAnything, type Claim } from "./claims.ts";
import { Inspector } from "./inspector.ts";
import { findLostFiles, usableHash } from "../../catalogue/archive/recorded-hashes.ts";
import type { Finding, Verification } from "./report.ts";

function fileAndLineOf({ at }: Claim): string {
  const { file, line } = locate(at);
  return `${file}:${line}`;
}

const UNREACHABLE = {
  web: "it is on the web, and nothing is fetched",
  outside: 'it is outside the archive; add its folder to the "images.roots" option',
};

/** For a file that is not where its record says. `found` is another file that has the recorded hash. */
function findingForAbsentFile(claim: Claim, found: ArchiveFile | undefined): Omit<Finding, "recordedAt"> | undefined {
  const { href, file, from } = claim;
  if (href === undefined) {
    if (found) return undefined;
    return { status: "unverified", name: "a record with no href", detail: "no file has its name or its hash" };
  }
  if (file === "web" && !recordsAnything(claim)) return undefined;
  if (typeof file === "string") return { status: "unverified", name: href, detail: UNREACHABLE[file] };
  if (found) {
    const path = relative(dirname(from.path), found.path).replaceAll(sep, "/");
    return { status: "moved", name: href, detail: `it is now ${path}` };
  }
  const detail =
    (usableHash(claim.fileHash) ?? usableHash(claim.imageHash))
      ? "no picture in the archive has its hash"
      : "it has no hash to find it by";
  return { status: "missing", name: href, detail };
}

/** Compares an archive's image files with what its PhotoML records of them. It writes nothing. */
export async function verifyArchive(run: Run): Promise<Verification> {
  const { problems, progress } = run;
  const bounds = openArchive(run);
  const files = walkArchive(bounds, ownFolders(run), run);
  const documents = files.all.flatMap(
    (file) => (file.kind === "xml" && readArchiveDocument(file, bounds, problems)) || [],
  );
  problems.throwIfErrors();
  const { claims, mentioned } = collectClaims(documents, files, bounds);

  const inspector = new Inspector(run.media);
  const pictures = files.all.filter((file) => isPictureFile(file) || file.kind === "unsupported");
  const undescribed = pictures.filter(({ realPath }) => !mentioned.has(realPath));
  const lost = claims.filter(({ file }) => !file);
  const found = await findLostFiles(
    lost,
    [undescribed, pictures],
    (...what) => inspector.checksumOf(...what),
    progress,
  );

  const findings = new Map<Claim, Finding>();
  const [checked, hashed] = [new Set<string>(), new Set<string>()];
  await forEachWithProgress(claims, "Checking files", progress, async (claim) => {
    const note = (finding: Omit<Finding, "recordedAt">): unknown =>
      findings.set(claim, { ...finding, recordedAt: fileAndLineOf(claim) });
    const file = typeof claim.file === "object" ? claim.file : found.get(claim)?.[0];
    const absent = typeof claim.file === "object" ? undefined : findingForAbsentFile(claim, file);
    if (absent) note(absent);
    if (!file) return;
    if (recordsAnything(claim)) checked.add(file.realPath);
    if (usableHash(claim.fileHash)) hashed.add(file.realPath);
    if (absent) return;
    const { status, detail } = await inspector.inspect(file, claim);
    if (status !== "intact") note({ status, name: shownName(file), detail });
  });

  const accountedFor = new Set([...found.values()].map(([first]) => first));
  return {
    findings: [
      ...claims.flatMap((claim) => findings.get(claim) ?? []),
      ...undescribed
        .filter((file) => !accountedFor.has(file))
        .map((file): Finding => ({ status: "undescribed", name: shownName(file) })),
    ],
    checked: checked.size,
    withoutHash: [...mentioned].filter((path) => !hashed.has(path)).length,
  };
}
