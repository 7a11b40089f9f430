import type { IncomingMessage, ServerResponse } from "node:http";
import type { LivePreview } from "../../build/preview/live-preview.ts";
import type { Settings } from "../../catalogue/options.ts";
import { previewWithEleventy } from "../../eleventy/on-demand.ts";

/** The site as visitors will see it: the preview of `photoml serve`, started when a page is first asked for. */
export class SitePreview {
  readonly #start: () => Promise<LivePreview>;
  #live: Promise<LivePreview> | undefined;

  constructor(settings: Settings, pathPrefix: string) {
    this.#start = async () => {
      const { LivePreview } = await import("../../build/preview/live-preview.ts");
      return new LivePreview({ settings, pathPrefix, withEleventy: previewWithEleventy });
    };
  }

  async answer(request: IncomingMessage, response: ServerResponse, notFound: () => void): Promise<void> {
    const live = await (this.#live ??= this.#start());
    await live.refresh();
    await live.preview.answer(request, response, notFound);
  }

  async close(): Promise<void> {
    await (await this.#live)?.close();
  }
}
