import { inflateRawSync } from "node:zlib";
import { stemOf } from "../file-names.ts";
import type { Statement } from "../metadata.ts";
import { openNamed } from "../named-sidecars.ts";
import { readSidecarText } from "../sidecar-file.ts";
import type { Source } from "../source.ts";

const MAX_BYTES = 4e6;

/** `IMG_0412.AAE` lists the edits of Apple Photos, as compressed JSON. It holds no mark, so damage only hides a crop. */
function readAppleEdits(path: string): Statement {
  try {
    const [, data = ""] = /<key>adjustmentData<\/key>\s*<data>([^<]*)/.exec(readSidecarText(path, MAX_BYTES)) ?? [];
    const json = inflateRawSync(Buffer.from(data, "base64"), { maxOutputLength: MAX_BYTES }).toString();
    const { adjustments } = JSON.parse(json) as { adjustments: { identifier?: string; enabled?: boolean }[] };
    return {
      metadata: {},
      isCropped: adjustments.some(({ identifier, enabled }) => identifier === "Crop" && enabled !== false),
    };
  } catch {
    return { metadata: {} };
  }
}

export const appleEdits: Source = {
  reach: "folder",
  owns: (name) => /\.aae$/i.test(name),
  open: openNamed(readAppleEdits, stemOf),
};
