import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { EXPORT_FORMATS } from "../../graph/export/formats.ts";
import type { Store } from "../../store/store.ts";

/** Answers `/export`. */
export async function sendExport(
  store: Store,
  _request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const snapshot = await (await store.view()).snapshot();
  response.writeHead(200, { "content-type": "application/json; charset=utf-8" });
  await pipeline(Readable.from(EXPORT_FORMATS.json(snapshot)), response);
}
