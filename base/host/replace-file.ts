// Writers of one file need no lock, which a killed one would leave behind. Each makes its draft, deletes every other
// draft, and only then works out what to write. So of two that overlap, at least one finds its draft gone when it
// comes to rename it, and starts again. The same step clears what a killed writer left.
//
// write-file-atomic is not used: on a full disk it misses a short write, and renames the truncated file.
import { randomBytes } from "node:crypto";
import { open, readdir, rename, unlink, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { systemCodeOf } from "../../schema/diagnostic.ts";

/** Each piece is one write, so they should be large. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

interface ReplaceOptions {
  readonly mode?: number;
  /** False skips fsync, so a power cut may then leave a damaged file. */
  readonly durable?: boolean;
}

const DRAFT_SUFFIX = /\.[0-9a-f]{12}\.tmp$/;
const MAX_TRIES = 20;

/**
 * Readers see the old file or the new one, whole. `make` may read the file: if another writer gets in between, it is
 * called again. Throws the system's errors as they are.
 */
export async function replaceFile(
  path: string,
  make: () => Content | Promise<Content>,
  { mode, durable = true }: ReplaceOptions = {},
): Promise<void> {
  for (let tries = 1; ; tries++) {
    const startedAt = performance.now();
    const draft = `${path}.${randomBytes(6).toString("hex")}.tmp`;
    const file = await open(draft, "wx", mode);
    try {
      try {
        await removeDrafts(dirname(path), (name) => name === basename(path), basename(draft));
        await writeFile(file, await make());
        if (durable) await file.sync();
      } finally {
        await file.close();
      }
      return await rename(draft, path);
    } catch (error) {
      const wasTaken = await unlink(draft).then(
        () => false,
        (cause: unknown) => systemCodeOf(cause) === "ENOENT",
      );
      if (!wasTaken || tries === MAX_TRIES) throw error;
    }
    await setTimeout((performance.now() - startedAt + 5) * tries * (1 + 2 * Math.random()));
  }
}

/** Deletes the drafts of the files that `isOurs` accepts by name. A writer that is still alive starts again. */
export async function removeDrafts(
  folder: string,
  isOurs: (name: string) => boolean,
  spared?: string,
): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (name !== spared && DRAFT_SUFFIX.test(name) && isOurs(name.replace(DRAFT_SUFFIX, "")))
      await unlink(join(folder, name)).catch(() => undefined);
  }
}
