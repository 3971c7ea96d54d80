// A page of another site can send requests to this server, and can even read the answers of one on loopback by
// pointing its own name at 127.0.0.1. It cannot forge the headers that are read here.
import type { IncomingMessage } from "node:http";
import { isIPv4 } from "node:net";
import { UserError } from "../../schema/diagnostic.ts";

/** Throws if another site's page made the request. A link from there may be followed. */
export function refuseOtherSites({ method, headers }: IncomingMessage): void {
  const isLink = method === "GET" && headers["sec-fetch-dest"] === "document";
  if (isLink || !/^(cross|same)-site$/.test(String(headers["sec-fetch-site"]))) return;
  throw foreign(
    "a page of another site made this request",
    "ask from this server's own page, or from a program",
  );
}

/** Throws unless `Host` is a loopback host, and `Origin`, if given, matches it. */
export function refuseOtherHosts({ headers: { host = "", origin } }: IncomingMessage): void {
  const own = URL.parse(`http://${host}`);
  if (own !== null && isLoopback(own.hostname) && (origin ?? own.origin) === own.origin) return;
  throw foreign(
    "without a token, this server answers only to localhost and 127.0.0.1, and only to its own pages",
    "use the address that it printed, or set INCLUDEMAP_TOKEN to serve through a proxy",
  );
}

function foreign(message: string, remedy: string): UserError {
  return new UserError({ code: "foreign-request", message, remedy });
}

function isLoopback(host: string): boolean {
  return /^(localhost|::1|\[::1\])$/i.test(host) || (host.startsWith("127.") && isIPv4(host));
}

export function requireSafeExposure(host: string, token: string | undefined): void {
  if (token && !/^[ -~]+$/.test(token)) {
    throw new UserError({
      code: "bad-token",
      message: "the token has characters that an HTTP header cannot carry",
      remedy: "set INCLUDEMAP_TOKEN to printable ASCII, such as the output of `openssl rand -hex 32`",
    });
  }
  if (token || isLoopback(host)) return;
  throw new UserError({
    code: "token-required",
    message: `a server on "${host}" can be reached from other machines, and has no token`,
    remedy:
      "set INCLUDEMAP_TOKEN to a secret, such as the output of `openssl rand -hex 32`, or leave out --host",
  });
}

/** A content security policy that allows nothing but what is given. */
export function policyAllowing(...directives: readonly string[]): string {
  return [
    "default-src 'none'",
    ...directives,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** On every response. A page replaces the policy by its own. */
export const SAFE_HEADERS = new Map([
  ["content-security-policy", policyAllowing()],
  ["cross-origin-resource-policy", "same-origin"],
  ["referrer-policy", "same-origin"],
  ["x-content-type-options", "nosniff"],
]);
