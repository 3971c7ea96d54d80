// Headers are written in place, to keep their owner, ACL and hard links. A growing header is first padded with spaces,
// so a full disk shows before any text changes. The code is synchronous, so no signal handler can interrupt it.
import * as fs from "node:fs";
import { join } from "node:path";
import { messageOf, UserError } from "../../schema/diagnostic.ts";
import { SourceFile } from "../../toolchain/source/file-index.ts";
import { isPatchablePath } from "../proof/project.ts";
import type { FileChange } from "./edit.ts";

const ANY_WRITE = 0o222;

/** Fixes depend on each other, so it writes all or none. */
export function applyChanges(root: string, changes: readonly FileChange[]): void {
  const grown: FileChange[] = [];
  const written = new Set<FileChange>();
  let current = "";
  const each = (step: (change: FileChange, file: string) => void): void => {
    for (const change of changes) {
      current = change.path;
      step(change, join(root, change.path));
    }
  };
  try {
    const seen = new Map<string, FileChange>();
    each((change, file) => {
      if (!isPatchablePath(root, change.path)) throw new Error("it is no longer a file under the root");
      const { mode, dev, ino } = fs.statSync(file, { bigint: true });
      // Root can write any file, but version control uses read-only to mean "not checked out".
      if ((Number(mode) & ANY_WRITE) === 0) throw new Error("it is read-only");
      fs.accessSync(file, fs.constants.W_OK);
      if (fs.readFileSync(file, "latin1") !== change.before) throw new Error("it changed during the check");
      const twin = seen.get(`${dev}:${ino}`) ?? change;
      if (twin.after !== change.after)
        throw new Error(`it is a hard link to ${twin.path}, which has another fix`);
      seen.set(`${dev}:${ino}`, change);
    });
    each((change, file) => {
      grown.push(change);
      overwrite(
        file,
        " ".repeat(Math.max(0, change.after.length - change.before.length)),
        change.before.length,
      );
    });
    each((change, file) => {
      written.add(change);
      overwrite(file, change.after.padEnd(change.before.length), 0);
    });
    each((change, file) => fs.truncateSync(file, change.after.length));
  } catch (error) {
    const failures = grown.flatMap(
      (change) => restore(join(root, change.path), change, written.has(change)) ?? [],
    );
    throw new UserError({
      code: "fix-not-written",
      message: `cannot write the fix of ${current}: ${messageOf(error)}`,
      notes: failures.length > 0 ? failures : ["no header was changed"],
      remedy:
        "run again when the headers are writable, nothing is editing them and the disk has room, or use --patch",
    });
  }
}

/** Returns a message on failure. */
function restore(file: string, { path, before }: FileChange, isWritten: boolean): string | undefined {
  try {
    if (fs.statSync(file).size > before.length) fs.truncateSync(file, before.length);
    if (isWritten) overwrite(file, before, 0);
    return undefined;
  } catch (error) {
    // Failing at the same offset as the original write still restores everything.
    if (new SourceFile(file).read() === before) return undefined;
    return `${path} could not be put back as it was: ${messageOf(error)}`;
  }
}

function overwrite(file: string, text: string, position: number): void {
  const bytes = Buffer.from(text, "latin1");
  const descriptor = fs.openSync(file, "r+");
  try {
    for (let done = 0; done < bytes.length; )
      done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  } finally {
    fs.closeSync(descriptor);
  }
}
