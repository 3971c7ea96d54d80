import { accessSync, constants, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf, UserError } from "../../schema/diagnostic.ts";
import type { Edit } from "./fix.ts";

/** Writes the edits in place, which keeps modes and links. Fixes rest on each other, so it writes all or none. */
export function applyEdits(root: string, edits: readonly Edit[]): void {
  const begun: Edit[] = [];
  const write = ({ path }: Edit, text: string): void => writeFileSync(resolve(root, path), text, "latin1");
  try {
    for (const { path, before } of edits) {
      accessSync(resolve(root, path), constants.W_OK);
      if (readFileSync(resolve(root, path), "latin1") !== before)
        throw new Error(`${path} changed during the check`);
    }
    for (const edit of edits) {
      begun.push(edit);
      write(edit, edit.after);
    }
  } catch (error) {
    for (const edit of begun) write(edit, edit.before);
    throw new UserError({
      code: "fix-not-written",
      message: `cannot write the fixes: ${messageOf(error)}`,
      notes: ["no header was changed"],
      remedy: "run again when the headers are writable and at rest, or use --patch",
    });
  }
}
