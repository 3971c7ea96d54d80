import { includeTree, type TreeNode } from "../../graph/tree.ts";
import type { Direction, ReachOptions } from "../../schema/selection.ts";
import type { IncludeKind } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { neighbourhood } from "./related.ts";

export interface FileTree {
  readonly path: string;
  readonly system: boolean;
  readonly missing: boolean;
  /** Of the directive that joins this file and its parent. */
  readonly line: number | null;
  readonly kind: IncludeKind | null;
  readonly closed: TreeNode["closed"];
  readonly children: readonly FileTree[];
}

export interface FileTreeOptions extends ReachOptions {
  /** Whether to show what system headers include. Below a system header at the top they always show. */
  readonly system?: boolean;
}

export async function fileTree(
  view: GraphView,
  start: number,
  direction: Direction,
  { depth, unit, system = false }: FileTreeOptions,
): Promise<FileTree> {
  const { edgesAt, fileOf } = await neighbourhood(view, start, direction, { depth, unit });
  const opensAll = system || direction === "includedBy" || fileOf(start).system;
  const describe = ({ file, include, closed, children }: TreeNode): FileTree => ({
    path: fileOf(file).path,
    system: fileOf(file).system,
    missing: fileOf(file).missing,
    line: include?.line ?? null,
    kind: include?.kind ?? null,
    closed,
    children: children.map(describe),
  });
  const opens = (file: number): boolean => opensAll || !fileOf(file).system;
  return describe(includeTree(edgesAt, start, direction, { depth, unit, opens }));
}
