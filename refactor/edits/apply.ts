// Headers are written in place, since a new file would lose their owner, their access list and their hard links. A fix
// only adds, so each header first grows by blanks, which changes no meaning. A full disk shows then, before any text
// is touched, and the text follows in one write. Nothing here awaits, so a signal's handler cannot come in between.
import * as fs from "node:fs";
import { join } from "node:path";
import { messageOf, UserError } from "../../schema/diagnostic.ts";
import { SourceFile } from "../../toolchain/source/file-index.ts";
import type { Edit } from "../check/describe-fix.ts";
import { liesAtOwnPath } from "../proof/project.ts";

const ANY_WRITE = 0o222;

/** Fixes rest on each other, so it writes all or none. */
export function applyEdits(root: string, edits: readonly Edit[]): void {
  const grown: Edit[] = [];
  const written = new Set<Edit>();
  let current = "";
  const each = (step: (edit: Edit, file: string) => void): void => {
    for (const edit of edits) {
      current = edit.path;
      step(edit, join(root, edit.path));
    }
  };
  try {
    const seen = new Map<string, Edit>();
    each((edit, file) => {
      if (!liesAtOwnPath(root, edit.path)) throw new Error("it is no longer a file under the root");
      const { mode, dev, ino } = fs.statSync(file, { bigint: true });
      // Root may write to any file, but a version control system marks one that is not checked out in this way.
      if ((Number(mode) & ANY_WRITE) === 0) throw new Error("it is read-only");
      fs.accessSync(file, fs.constants.W_OK);
      if (fs.readFileSync(file, "latin1") !== edit.before) throw new Error("it changed during the check");
      const twin = seen.get(`${dev}:${ino}`) ?? edit;
      if (twin.after !== edit.after)
        throw new Error(`it is a hard link to ${twin.path}, which has another fix`);
      seen.set(`${dev}:${ino}`, edit);
    });
    each((edit, file) => {
      grown.push(edit);
      overwrite(file, " ".repeat(edit.after.length - edit.before.length), edit.before.length);
    });
    each((edit, file) => {
      written.add(edit);
      overwrite(file, edit.after, 0);
    });
  } catch (error) {
    const failures = grown.flatMap((edit) => restore(join(root, edit.path), edit, written.has(edit)) ?? []);
    throw new UserError({
      code: "fix-not-written",
      message: `cannot write the fix of ${current}: ${messageOf(error)}`,
      notes: failures.length > 0 ? failures : ["no header was changed"],
      remedy: "run again when the headers are writable and at rest and the disk has room, or use --patch",
    });
  }
}

/** Says what went wrong, if anything did. */
function restore(file: string, { path, before }: Edit, isWritten: boolean): string | undefined {
  try {
    if (fs.statSync(file).size > before.length) fs.truncateSync(file, before.length);
    if (isWritten) overwrite(file, before, 0);
    return undefined;
  } catch (error) {
    // A write that stops where the fix's did has undone all of that.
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
