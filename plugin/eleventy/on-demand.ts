// Loading and starting Eleventy takes half a second, and most sites that the commands make have no need of it.
import type { BuildRequest } from "../build/build-site.ts";
import type { PreviewRequest } from "../build/preview/live-preview.ts";

export async function buildWithEleventy(request: BuildRequest): Promise<void> {
  await (await import("./standalone.ts")).build(request);
}

export async function previewWithEleventy(request: PreviewRequest): Promise<void> {
  await (await import("./standalone.ts")).preview(request);
}
