import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { parseOptions, type Options } from "../../plugin/catalogue/options.ts";
import {
  GROUP,
  type Action,
  type GroupView,
  type LogChoices,
  type LogPreview,
  type Outcome,
  type PageSettings,
} from "../../plugin/editor/protocol.ts";
import { startEditor } from "../../plugin/editor/server/server.ts";
import { xmllintValid } from "../support/commands.ts";
import { temporaryFolder } from "../support/folders.ts";

export const DOCTYPE = '<!DOCTYPE photo PUBLIC "-//BW//DTD PhotoML 0.13//EN" "photo.dtd">';

export async function settingsAt(url: string, group?: string) {
  const html = await (await fetch(group === undefined ? url : `${url}?group=${encodeURIComponent(group)}`)).text();
  return JSON.parse(/id="settings">(.*)<\/script>/.exec(html)![1]) as PageSettings;
}

/** Acts on one group as a tab of the editor does. */
export async function tableAt(url: string, group: string) {
  const settings = await settingsAt(url, group);
  if (settings.page !== "table") throw new Error(JSON.stringify({ ...settings, strings: undefined }));
  const post = async (route: string, body: object) => {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
    return (await fetch(`${url}${route}?group=${encodeURIComponent(group)}`, request)).json();
  };
  const tab = randomUUID();
  const seenOf = (key: string, id: string) => {
    const frame = table.view.frames.find((frame) => frame.id === id);
    return [id, { values: [(frame ?? table.view).values[key]?.text ?? ""], identity: frame?.identity }] as const;
  };
  const table = {
    view: settings.group,
    async act(action: Action) {
      const outcome = (await post("save", { tab, action })) as Outcome & {
        message?: string;
        notes?: string[];
        group?: GroupView;
      };
      table.view = outcome.group ?? table.view;
      return outcome;
    },
    set(frames: string[], key: string, text: string, shown = "") {
      const seen = Object.fromEntries([...frames, GROUP].map((id) => seenOf(key, id)));
      return table.act({ type: "set", frames, key, text, shown, seen });
    },
    preview: (log: LogChoices) => post("log", log) as Promise<LogPreview & { message?: string }>,
  };
  return table;
}

export const csv = (text: string) => ({ name: "log.csv", base64: Buffer.from(text).toString("base64") });

export const roll = (content: string, after = "") => `${DOCTYPE}<photo><roll id="r">${content}</roll>${after}</photo>`;

/** What xmllint finds at these paths of a valid file, with a bar between them. */
export function xpath(file: string, ...paths: string[]) {
  expect(xmllintValid([file]).status).toBe(0);
  const all = `concat(${paths.join(',"|",')},"")`;
  return execFileSync("xmllint", ["--nonet", "--noent", "--xpath", all, file], {
    encoding: "utf8",
    stdio: "pipe",
  }).trim();
}

/** Starts the editor in this process, on a new archive. */
export async function editing(files: Record<string, string | Uint8Array>, options: Options = {}) {
  const archive = temporaryFolder(files);
  const all = { archive, cache: join(temporaryFolder(), "cache"), ...options };
  let running = await startEditor(parseOptions(all), 0);
  const { url } = running;
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= running.close());
  /** On the same port, and so with the same storage in a browser. Gives the new address. */
  const restart = async (more: Options = {}) => {
    await close();
    running = await startEditor(parseOptions({ ...all, ...more }), Number(new URL(url).port));
    closing = undefined;
    return running.url;
  };
  onTestFinished(close);
  return { archive, options: all, url, close, restart, table: (group: string) => tableAt(running.url, group) };
}
