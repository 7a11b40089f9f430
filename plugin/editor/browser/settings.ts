import { pageSettings } from "../../browser/page.ts";
import type { Failure, PageSettings } from "../protocol.ts";

export const settings = pageSettings<PageSettings>();
export const { strings, labels } = settings;

/** An address of the server, relative to the page so that it holds the token. */
export function address(route: string, query: Record<string, string>): string {
  return `./${route}?${new URLSearchParams(query).toString()}`;
}

/** With a body, it is sent as JSON. A server that has stopped, or has a new key, is a failure like any other. */
export async function request<Data>(
  route: string,
  query: Record<string, string>,
  body?: unknown,
): Promise<Data | Failure> {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  try {
    return (await (await fetch(address(route, query), body === undefined ? {} : post)).json()) as Data | Failure;
  } catch {
    return { status: "failed", message: strings.serverStopped };
  }
}
