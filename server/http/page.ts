import type { IncomingMessage, ServerResponse } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { sendError } from "./respond.ts";

/** Vite builds the page into dist/page, beside dist/server. */
const PAGE_FOLDER = fileURLToPath(new URL("../../page", import.meta.url));

const POLICY = [
  "default-src 'self'",
  "img-src 'self' data: blob:",
  // Cytoscape adds a style element of its own.
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join("; ");

export function pageHandler(): (request: IncomingMessage, response: ServerResponse) => void {
  const files = sirv(PAGE_FOLDER, {
    // Reads the folder at each request, so that a server outlives an upgrade of its files.
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader("content-security-policy", POLICY),
  });
  return (request, response) =>
    files(request, response, () => sendError(response, 404, "not-found", "there is nothing at this address"));
}
