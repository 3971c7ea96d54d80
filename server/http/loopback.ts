import type { IncomingMessage } from "node:http";

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/**
 * Whether a request to a loopback server comes from a page of another site. Such a page can send requests here,
 * and can even read the answers by pointing its own name at 127.0.0.1, but it cannot forge these two headers.
 */
export function isForeign({ headers: { host = "", origin } }: IncomingMessage): boolean {
  const hostOf = (url: string): string => URL.parse(url)?.hostname ?? "";
  return !isLoopback(hostOf(`http://${host}`)) || (origin !== undefined && !isLoopback(hostOf(origin)));
}
