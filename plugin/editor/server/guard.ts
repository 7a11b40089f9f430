import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { LOOPBACK } from "../../build/preview/loopback.ts";

/**
 * The part of the request's address after the token, or nothing if it must be refused. Another site can make a browser
 * send requests here, but then its own name is in `Host` or in `Origin`, and it does not know the token.
 */
export function admittedPath(
  { headers: { host, origin }, socket, url = "" }: IncomingMessage,
  token: string,
): string | undefined {
  const isOurHost = [LOOPBACK, "localhost"].some((name) => host === new URL(`http://${name}:${socket.localPort}`).host);
  if (!isOurHost || (origin !== undefined && origin !== `http://${host}`)) return undefined;
  const [expected, given] = [Buffer.from(`/${token}/`), Buffer.from(url.slice(0, token.length + 2))];
  return expected.length === given.length && timingSafeEqual(expected, given) ? url.slice(expected.length) : undefined;
}

/** `tileUrl` is the one outside address that the owner has asked for. */
export function securityHeaders(tileUrl: string | undefined): Record<string, string> {
  const tiles = tileUrl ? " http: https:" : "";
  return {
    "Content-Security-Policy": `default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:${tiles}; font-src 'self'; media-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'`,
    // The rest of the address is the token.
    "Referrer-Policy": "strict-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
  };
}
