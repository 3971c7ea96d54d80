import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { type Checkout, type Located, requireSources } from "../checkout.ts";
import { isAbsolutePath } from "../paths.ts";
import { filesUnder } from "./folders.ts";
import { projectPath, realPathSoFar, statusOf } from "./paths.ts";

const MAX_FILE_BYTES = 32 << 20;

/** The files under an absolute root. `workingFolder` is where the names that a user types start. */
export function localCheckout(root: string, workingFolder?: string): Checkout {
  const status = (path: string): ReturnType<typeof statusOf> => statusOf(resolve(root, path));
  const realPath = (path: string): string => projectPath(root, realPathSoFar(resolve(root, path)));
  const locate = (given: string): Located | undefined => {
    const found = statusOf(given);
    return (
      found && { path: realPath(given), given: given.replaceAll(sep, "/"), isFolder: found.isDirectory() }
    );
  };
  return {
    hasWorkingFolder: workingFolder !== undefined,
    fromWorkingFolder: (name) =>
      workingFolder === undefined ? undefined : locate(resolve(workingFolder, name)),
    fromRoot(name) {
      const found = locate(resolve(root, name));
      const isPrivate = found !== undefined && (isAbsolutePath(found.path) || /(^|\/)\./.test(found.path));
      return isPrivate && workingFolder === undefined ? undefined : found;
    },
    statusOf: status,
    realPath,
    async filesUnder(folder) {
      const start = resolve(root, folder);
      return (await filesUnder(start)).map((name) => projectPath(root, join(start, name)));
    },
    // It blocks, since reading many files at once would run out of file handles.
    read(path) {
      const found = status(path);
      if (!found?.isFile() || found.size > MAX_FILE_BYTES || realPath(path) !== path) return undefined;
      try {
        const bytes = readFileSync(resolve(root, path));
        return { text: new TextDecoder(encodingOf(bytes)).decode(bytes), bytes: bytes.length };
      } catch {
        return undefined;
      }
    },
    async repository() {
      requireSources({ statusOf: status }, root);
      return (await import("./git.ts")).repositoryAround(root);
    },
  };
}

/** Microsoft's compiler reads UTF-16 that has a byte-order mark. */
function encodingOf(bytes: Buffer): string {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  return marked ?? (isUtf8(bytes) ? "utf-8" : "latin1");
}
