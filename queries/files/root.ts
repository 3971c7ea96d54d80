import { existsSync } from "node:fs";
import { UserError } from "../../schema/diagnostic.ts";

/** Throws unless the sources are on this machine. */
export function requireRoot(root: string): void {
  if (existsSync(root)) return;
  throw new UserError({
    code: "no-sources",
    message: `the graph's root, ${root}, is not on this machine`,
    remedy: "ask this where the sources are, or ingest an export of the graph with --root",
  });
}
