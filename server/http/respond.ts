import type { ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import type { Reply } from "../workers/messages.ts";

/** A problem with any other code is not the request's fault, and gets 503. */
const STATUSES: readonly (readonly [RegExp, number])[] = [
  [/^(bad-(argument|glob)$|glob-|unknown-|ambiguous-)/, 400],
  [/^unauthorized$/, 401],
  [/^foreign-request$/, 403],
  [/^not-found$/, 404],
  [/^bad-method$/, 405],
  [/^request-too-large$/, 413],
  [/^internal-error$/, 500],
];

function jsonReply(status: number, value: unknown): Reply<never> {
  const headers = { "content-type": "application/json; charset=utf-8", "cache-control": "no-store" };
  return { status, headers, body: JSON.stringify(value) };
}

/** In the shape of a GraphQL error, so that a client needs one way to read errors. */
export function errorReply({ problem: { code, message, remedy }, candidates }: UserError): Reply<never> {
  const status = STATUSES.find(([codes]) => codes.test(code))?.[1] ?? 503;
  const extensions = { code, remedy, ...(candidates.length > 0 && { candidates }) };
  return jsonReply(status, { errors: [{ message, extensions }] });
}

/** Waits for the client only if the reply is a stream. */
export async function send(
  response: ServerResponse,
  { status, headers, body, stream }: Reply,
): Promise<void> {
  response.writeHead(status, headers);
  if (stream === undefined) response.end(body);
  else await pipeline(stream, response);
}

/** 200 while a graph can be served, else 503. The reason names the store, so clients without the token get only its code. */
export async function healthReply(store: Store, isAdmitted: boolean): Promise<Reply> {
  try {
    const { generation } = await store.view();
    return jsonReply(200, { status: "ok", generation });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { code, message, remedy } = error.problem;
    return jsonReply(503, { status: "unavailable", code, ...(isAdmitted && { message, remedy }) });
  }
}
