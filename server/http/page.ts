import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import sirv from "sirv";
import { UserError } from "../../schema/diagnostic.ts";
import { builtPath } from "../built.ts";
import type { Reply } from "../workers/messages.ts";
import { policyAllowing } from "./guards.ts";
import { errorReply, send } from "./respond.ts";

const POLICY = policyAllowing(
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data: blob:",
);

export function pageHandler(): (request: IncomingMessage, response: ServerResponse) => void {
  // With `dev` it reads the folder at each request, so that a server outlives an upgrade of its files.
  const files = sirv(builtPath("page"), { dev: true, etag: true });
  const notFound = new UserError({
    code: "not-found",
    message: "there is nothing at this address",
    remedy: "the page is at /, and the API at /graphql",
  });
  return (request, response) => {
    // A browser replaces the headers of its cached copy by those of a 304, for which sirv skips `setHeaders`.
    response.setHeader("content-security-policy", POLICY);
    files(request, response, () => send(response, errorReply(notFound)));
  };
}

/** The page, in place of what a browser may not see yet. It asks for the token, and then for its own address again. */
export async function signInReply(): Promise<Reply> {
  const headers = {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": POLICY,
    "cache-control": "no-store",
  };
  return { status: 401, headers, body: await readFile(builtPath("page/index.html"), "utf8") };
}
