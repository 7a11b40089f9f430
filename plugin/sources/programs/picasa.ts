import { nameKey } from "../file-names.ts";
import type { StatedCrop, Statement } from "../metadata.ts";
import { openLists, type FolderList, type Source } from "../source.ts";
import { readIni } from "./ini.ts";
import { FAVOURITE, isSet, nonBlank } from "../sidecar-file.ts";

export function isPicasaFile(name: string): boolean {
  return /^\.?picasa\.ini$/i.test(name);
}

/** Four numbers of 16 bits, in hexadecimal with no leading zeros. */
function cropIn(digits: string | undefined): StatedCrop | undefined {
  if (digits === undefined) return undefined;
  const bytes = Buffer.from(digits.padStart(16, "0"), "hex");
  const edge = (index: number): number => bytes.readUInt16BE(2 * index) / 65535;
  return { edges: [edge(0), edge(1), edge(2), edge(3)], isUnsureOfExif: true };
}

function statementOf(section: Map<string, string[]>): Statement {
  const last = (key: string): string | undefined => nonBlank(section.get(key)?.at(-1));
  const keywords = section.get("keywords")?.flatMap((text) => text.split(",").flatMap((word) => nonBlank(word) ?? []));
  const filters = last("filters") ?? "";
  const [, digits] =
    /^rect64\(([\da-f]{1,16})\)$/i.exec(last("crop") ?? "") ?? /.*crop64=1,([\da-f]{1,16})(?:;|$)/i.exec(filters) ?? [];
  return {
    metadata: {
      Title: last("caption"),
      Keywords: keywords,
      Rating: last("star")?.toLowerCase() === "yes" ? FAVOURITE : undefined,
    },
    marks: section.get("hidden")?.some(isSet) ? ["hidden"] : [],
    quarterTurns: Number(/^rotate\((-?\d)\)$/i.exec(last("rotate") ?? "")?.[1] ?? 0),
    isCropped: last("crop") !== undefined || filters.includes("crop64=1"),
    // Straightening turns and enlarges the picture under the crop.
    crop: filters.includes("tilt=1") ? undefined : cropIn(digits),
  };
}

function readPicasa(path: string): FolderList {
  const ini = readIni(path);
  const ofFolder = (key: string): string | undefined => nonBlank(ini.get("picasa")?.get(key)?.at(-1));
  const isHidden = [ofFolder("p2category"), ofFolder("category")].includes("Hidden Folders");
  return {
    album: { title: ofFolder("name"), description: ofFolder("description") },
    names: [...ini.keys()],
    about(name) {
      const section = ini.get(nameKey(name));
      const statements = section ? [statementOf(section)] : [];
      return isHidden ? [...statements, { metadata: {}, marks: ["hidden"] }] : statements;
    },
  };
}

export const picasa: Source = { reach: "folder", owns: isPicasaFile, open: openLists(readPicasa) };
