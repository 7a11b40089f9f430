import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import * as z from "zod";
import { LOG_ENCODINGS, PAIRINGS, type SaveRequest } from "../protocol.ts";
import { Refusal } from "./refusal.ts";

/** A log comes in Base64, so this is room for one of 20 MB. */
const MOST_BYTES = 28_000_000;
const LONGEST_TEXT = 100_000;

const frames = z.array(z.string()).min(1);
const text = z.string().max(LONGEST_TEXT);

const texts = z.record(z.string(), text);
const seen = z
  .record(z.string(), z.object({ values: z.array(z.string()), identity: z.string().optional() }))
  .optional();

export const LOG_REQUEST = z.object({
  name: text,
  base64: z.string(),
  dates: z.enum(["dmy", "mdy", "ymd"]).optional(),
  shutter: z.enum(["seconds", "dial"]).optional(),
  encoding: z.enum(LOG_ENCODINGS).optional(),
  sheet: text.optional(),
  skipped: z.array(text).optional(),
  roll: text.optional(),
  pairing: z.enum(PAIRINGS).optional(),
  pairs: texts.optional(),
  makesRoll: z.boolean().optional(),
});

export const SAVE_REQUEST: z.ZodType<SaveRequest> = z.object({
  revision: z.string().optional(),
  tab: z.string().max(100).optional(),
  action: z.discriminatedUnion("type", [
    z.object({
      type: z.literal("set"),
      frames,
      key: z.string().max(500),
      text,
      texts: texts.optional(),
      shown: z.string(),
      seen,
    }),
    z.object({ type: z.literal("private"), frames, isPrivate: z.boolean(), seen }),
    z.object({
      type: z.literal("roll"),
      values: texts,
      shown: texts.optional(),
      first: z.int().min(0).max(99_999),
      reversed: z.boolean(),
      keepsNumbers: z.boolean().optional(),
    }),
    LOG_REQUEST.extend({ type: z.literal("log"), basis: z.string().optional() }),
    z.object({ type: z.literal("split"), frames: z.tuple([z.string()]), crops: z.array(text).min(1).max(200), seen }),
    z.object({ type: z.literal("undo") }),
    z.object({ type: z.literal("redo") }),
  ]),
});

export async function readRequest<Data>(request: IncomingMessage, schema: z.ZodType<Data>): Promise<Data> {
  const { "content-type": type, "content-length": length } = request.headers;
  if (type !== "application/json") throw new Refusal("The request must be JSON.");
  if (!(Number(length) <= MOST_BYTES)) throw new Refusal("This is over the limit of 20 MB.");
  const body = await buffer(request);
  try {
    return schema.parse(JSON.parse(body.toString()));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    throw new Refusal(
      `The request cannot be read. ${issue ? `${issue.path.join(".")}: ${issue.message}` : "It is not JSON"}.`,
    );
  }
}
