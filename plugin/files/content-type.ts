import { lookup } from "mrmime";

/** The `Content-Type` for a file's name, or for an extension. All of our text is UTF-8. */
export function contentTypeOf(name: string): string {
  const type = lookup(name) ?? "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}
