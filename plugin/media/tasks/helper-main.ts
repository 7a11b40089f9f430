// The program that `Helper` starts.
import { ExifToolSession } from "../exiftool/exiftool.ts";
import type { Watermark } from "../watermark.ts";
import { packError, type Reply, type Request } from "./helper-messages.ts";
import { runTask } from "./run-task.ts";
import type { TaskOutput } from "../encode/task.ts";

const exiftool = new ExifToolSession();
let lastWatermark: Watermark | undefined;

function send(reply: Reply): void {
  // It fails only if the build is gone, and then "disconnect" follows.
  process.send?.(reply, () => {});
}

process.on("message", ({ id, task, scratch, repeatsWatermark }: Request) => {
  if (repeatsWatermark) task.recipe.watermark = lastWatermark;
  lastWatermark = task.recipe.watermark;
  let scratchPaths = 0;
  const output: TaskOutput = {
    write: (name, data) => send({ id, kind: "file", name, data }),
    scratchPath: () => `${scratch}-${scratchPaths++}`,
  };
  runTask(task, exiftool, output).then(
    (result) => send({ id, kind: "done", result }),
    (error: unknown) => send({ id, kind: "failed", error: packError(error) }),
  );
});

// The build has finished or was killed. ExifTool ends with its parent.
process.on("disconnect", () => process.exit());
