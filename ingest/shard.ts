import { createHash } from "node:crypto";
import { projectPath, realPathSoFar } from "../base/host/paths.ts";
import type { CompileCommand } from "../toolchain/commands/command.ts";

/** Share `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/**
 * A unit's share depends only on its source's path in the project, so it is the same in every checkout and stays
 * the same when other units come and go.
 */
export function inShard(command: CompileCommand, root: string, { index, count }: Shard): boolean {
  const digest = createHash("sha256")
    .update(projectPath(root, realPathSoFar(command.source)))
    .digest();
  return digest.readUInt32LE() % count === index - 1;
}
