import type { StatedCrop, Statement } from "../metadata.ts";
import { openNamed } from "../named-sidecars.ts";
import type { Source } from "../source.ts";
import { readIni, type Ini } from "./ini.ts";
import { isSet } from "../sidecar-file.ts";

/** Settings that move pixels before the crop does, each as a section and a key. */
const MOVING_SETTINGS = [
  ["coarse transformation", "horizontalflip"],
  ["coarse transformation", "verticalflip"],
  ["rotation", "degree"],
  ["distortion", "amount"],
  ...["horizontal", "vertical", "camerapitch", "cameraroll", "camerayaw"].map((key) => ["perspective", key]),
];

function cropIn(ini: Ini): StatedCrop | undefined {
  const isMoved = MOVING_SETTINGS.some(([section = "", key = ""]) =>
    ini
      .get(section)
      ?.get(key)
      ?.some((value) => isSet(value) && Number(value) !== 0),
  );
  const [x = NaN, y = NaN, width = NaN, height = NaN] = ["x", "y", "w", "h"].map((key) =>
    Number(ini.get("crop")?.get(key)?.at(-1)),
  );
  return isMoved
    ? undefined
    : { edges: [x, y, x + width, y + height], isInPixels: true, isUpright: true, isUnsureOfExif: true };
}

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
    crop: cropIn(ini),
    isCropped: ini.get("crop")?.get("enabled")?.some(isSet),
  };
}

export const rawtherapee: Source = {
  reach: "folder",
  owns: (name) => /\.pp3$/i.test(name),
  open: openNamed(readRawTherapee, (name) => name),
};
