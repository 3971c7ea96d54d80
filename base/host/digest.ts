import { createHash } from "node:crypto";

/** A short key by which to tell contents apart. */
export function digestOf(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("base64url");
}
