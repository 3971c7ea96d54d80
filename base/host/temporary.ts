// A temporary folder is named after the process that made it, so that a later run can tell what a killed one left.
import { createHash } from "node:crypto";
import { lstatSync, mkdtempSync, readdirSync, readlinkSync, realpathSync, rmSync, statfsSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";

const NAME = /^includemap-([0-9a-f]{8})-(\d+)-\w{6}$/;
/** For a folder whose process cannot be checked, as in another container. */
const MAX_AGE = 7 * 24 * 3600 * 1000;
/** More than exiting compilers free, so that a disk that was just full still counts as full. */
const MIN_FREE_BYTES = 1 << 20;

/** Returns its real path. The caller removes it. */
export function makeTemporaryFolder(): string {
  requireTemporaryRoom();
  try {
    return realpathSync.native(mkdtempSync(join(tmpdir(), `includemap-${machine()}-${process.pid}-`)));
  } catch (error) {
    throw unusableTemporaryFolder(messageOf(error));
  }
}

/** On a full disk a compiler's output is silently truncated, and would look complete. */
export function requireTemporaryRoom(): void {
  let isFull: boolean;
  try {
    const { blocks, bavail, bsize } = statfsSync(tmpdir());
    isFull = blocks > 0 && bavail * bsize < MIN_FREE_BYTES;
  } catch (error) {
    if (systemCodeOf(error) === "ENOSYS") return;
    throw unusableTemporaryFolder(messageOf(error));
  }
  if (isFull) throw unusableTemporaryFolder("its disk is full");
}

/** Removes this user's temporary folders whose process is gone. */
export function clearAbandonedFolders(): void {
  const here = machine();
  for (const name of attempt(() => readdirSync(tmpdir())) ?? []) {
    const [, place, owner] = NAME.exec(name) ?? [];
    if (place === undefined) continue;
    const path = join(tmpdir(), name);
    attempt(() => {
      const { uid, mtimeMs } = lstatSync(path);
      const isAbandoned = place === here ? !isRunning(Number(owner)) : Date.now() - mtimeMs > MAX_AGE;
      if (isAbandoned && uid === (process.getuid?.() ?? uid)) rmSync(path, { recursive: true, force: true });
    });
  }
}

/** Identifies the host and PID namespace. */
function machine(): string {
  const namespace = attempt(() => readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 8);
}

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return systemCodeOf(error) !== "ESRCH";
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function unusableTemporaryFolder(cause: string): UserError {
  return new UserError({
    code: "temporary-folder-unusable",
    message: `cannot use the temporary folder ${tmpdir()}: ${cause}`,
    remedy: "make room or allow writing there, or name another folder in TMPDIR",
  });
}
