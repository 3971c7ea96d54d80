import { createHash } from "node:crypto";
import { projectPath, realPathSoFar } from "../base/host/paths.ts";
import type { CompileCommand } from "../toolchain/commands/command.ts";

/** `index` starts at 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/**
 * A unit's shard depends only on its source's project-relative path, so it is the same in every checkout and does not
 * change when other units are added or removed.
 */
export function inShard(command: CompileCommand, root: string, { index, count }: Shard): boolean {
  const digest = createHash("sha256")
    .update(projectPath(root, realPathSoFar(command.source)))
    .digest();
  return digest.readUInt32LE() % count === index - 1;
}
