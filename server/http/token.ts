import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { UserError } from "../../schema/diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { readBody } from "./body.ts";

/** Decides who may read the graph. It keeps no sessions, so all servers with one token accept the same cookie. */
interface Gate {
  admits(request: IncomingMessage): boolean;
  /** Answers `/session`. */
  signIn(request: IncomingMessage, response: ServerResponse): Promise<void>;
}

/** Without a token, everyone is admitted. */
export function createGate(token: string | undefined): Gate {
  const cookie = token ? cookieFor(token) : undefined;
  const isToken = (given: string | undefined): boolean => !token || sameSecret(given ?? "", token);
  return {
    admits: ({ headers }) =>
      isToken(/^Bearer +(.+)$/i.exec(headers.authorization ?? "")?.[1]) ||
      (headers.cookie ?? "").split(";").some((pair) => sameSecret(pair.trim(), cookie ?? "")),
    async signIn(request, response) {
      const given = tokenIn(await readBody(request, LIMITS.sessionBodyBytes));
      if (given === undefined) throw unauthorized(response, 'the body must be {"token": "…"}');
      if (!isToken(given.trim())) throw unauthorized(response, "that is not this server's token");
      const secure = request.headers["x-forwarded-proto"] === "https" ? "; Secure" : "";
      // With no Path, a browser keeps the cookie to the folder of the request's URL, which works behind a proxy.
      if (cookie) response.setHeader("set-cookie", `${cookie}; HttpOnly; SameSite=Strict${secure}`);
      response.writeHead(204, { "cache-control": "no-store" }).end();
    },
  };
}

export function unauthorized(response: ServerResponse, message: string): UserError {
  response.setHeader("www-authenticate", 'Bearer realm="includemap"');
  return new UserError({
    code: "unauthorized",
    message,
    remedy: "sign in on the server's page, or send `Authorization: Bearer TOKEN`",
  });
}

/** `name=value`. Browsers share cookies among a host's ports, so the name too depends on the token. */
function cookieFor(token: string): string {
  const digest = createHmac("sha256", token).update("includemap session").digest("hex");
  return `includemap_${digest.slice(0, 8)}=${digest.slice(8)}`;
}

/** Compares digests, so that the time tells neither the secret's length nor how much of it was right. */
function sameSecret(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

function tokenIn(body: Buffer): string | undefined {
  try {
    const { token } = JSON.parse(body.toString()) as { token?: unknown };
    return typeof token === "string" ? token : undefined;
  } catch {
    return undefined;
  }
}
