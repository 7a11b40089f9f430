import type { Statement } from "../metadata.ts";
import { openNamed } from "../named-sidecars.ts";
import type { Source } from "../source.ts";
import { readIni } from "./ini.ts";
import { isSet } from "../sidecar-file.ts";

/** From `a.nef.pp3`, the bin, the keywords, a turn and a crop. */
function readRawTherapee(path: string): Statement {
  const ini = readIni(path);
  return {
    metadata: {
      OverriddenKeywords: ini
        .get("iptc")
        ?.get("keywords")
        ?.flatMap((text) => text.split(";")),
    },
    marks: ini.get("general")?.get("intrash")?.some(isSet) ? ["deleted"] : [],
    quarterTurns: Math.trunc(Number(ini.get("coarse transformation")?.get("rotate")?.at(-1)) / 90) || 0,
    hasUnappliedCrop: ini.get("crop")?.get("enabled")?.some(isSet),
  };
}

export const rawtherapee: Source = {
  reach: "folder",
  owns: (name) => /\.pp3$/i.test(name),
  open: openNamed(readRawTherapee, (name) => name),
};
