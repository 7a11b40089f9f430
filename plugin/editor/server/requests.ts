import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import * as z from "zod";
import type { Action } from "../protocol.ts";
import { Refusal } from "./refusal.ts";

/** A log comes in Base64, so this is room for one of 20 MB. */
const MOST_BYTES = 28_000_000;
const LONGEST_TEXT = 100_000;

const frames = z.array(z.string()).min(1);
const text = z.string().max(LONGEST_TEXT);

const REQUEST: z.ZodType<{ revision: string; action: Action }> = z.object({
  revision: z.string(),
  action: z.discriminatedUnion("type", [
    z.object({ type: z.literal("set"), frames, key: z.string().max(500), text, shown: z.string() }),
    z.object({ type: z.literal("private"), frames, isPrivate: z.boolean() }),
    z.object({
      type: z.literal("roll"),
      values: z.record(z.string(), text),
      first: z.int().min(0).max(99_999),
      reversed: z.boolean(),
    }),
    z.object({
      type: z.literal("log"),
      name: text,
      base64: z.string(),
      reversed: z.boolean(),
      dates: z.enum(["dmy", "mdy", "ymd"]).optional(),
    }),
    z.object({ type: z.literal("undo") }),
    z.object({ type: z.literal("redo") }),
  ]),
});

export async function readRequest(request: IncomingMessage): Promise<z.output<typeof REQUEST>> {
  const { "content-type": type, "content-length": length } = request.headers;
  if (type !== "application/json") throw new Refusal("The request must be JSON.");
  if (!(Number(length) <= MOST_BYTES)) throw new Refusal("This is over the limit of 20 MB.");
  const body = await buffer(request);
  try {
    return REQUEST.parse(JSON.parse(body.toString()));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    throw new Refusal(
      `The request cannot be read. ${issue ? `${issue.path.join(".")}: ${issue.message}` : "It is not JSON"}.`,
    );
  }
}
