import { nameKey } from "../file-names.ts";
import type { Statement } from "../metadata.ts";
import { openLists, type FolderList, type Source } from "../source.ts";
import { readIni } from "./ini.ts";
import { FAVOURITE, isSet, nonBlank } from "../sidecar-file.ts";

export function isPicasaFile(name: string): boolean {
  return /^\.?picasa\.ini$/i.test(name);
}

function statementOf(section: Map<string, string[]>): Statement {
  const last = (key: string): string | undefined => nonBlank(section.get(key)?.at(-1));
  const keywords = section.get("keywords")?.flatMap((text) => text.split(",").flatMap((word) => nonBlank(word) ?? []));
  return {
    metadata: {
      Title: last("caption"),
      Keywords: keywords,
      Rating: last("star")?.toLowerCase() === "yes" ? FAVOURITE : undefined,
    },
    marks: section.get("hidden")?.some(isSet) ? ["hidden"] : [],
    quarterTurns: Number(/^rotate\((-?\d)\)$/i.exec(last("rotate") ?? "")?.[1] ?? 0),
    hasUnappliedCrop: last("crop") !== undefined || last("filters")?.includes("crop64=1"),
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
