// A page of another site can send requests to this server, and can even read the answers of one on loopback by
// pointing its own name at 127.0.0.1. It cannot forge the headers that are read here.
import type { IncomingMessage } from "node:http";
import { UserError } from "../../schema/diagnostic.ts";
import { isLoopback } from "./loopback.ts";

/** Throws if another site's page made the request. A link from there may be followed. */
export function refuseOtherSites({ method, headers }: IncomingMessage): void {
  const isLink = method === "GET" && headers["sec-fetch-dest"] === "document";
  if (isLink || !/^(cross|same)-site$/.test(String(headers["sec-fetch-site"]))) return;
  throw foreign(
    "a page of another site made this request",
    "ask from this server's own page, or from a program",
  );
}

/** Throws unless the request names a loopback host, and comes from that host and port if from any. */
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
