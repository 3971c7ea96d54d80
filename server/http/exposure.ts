import { UserError } from "../../schema/diagnostic.ts";
import { isLoopback } from "./loopback.ts";

/** Throws unless a server may listen on this host with this token. */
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
