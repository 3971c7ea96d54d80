import { byId } from "../../base/collections.ts";
import type { Adjacency } from "../../graph/adjacency.ts";
import { includeTree, type TreeNode } from "../../graph/tree.ts";
import type { Direction } from "../../schema/selection.ts";
import type { FileRecord, IncludeKind } from "../../schema/snapshot.ts";
import * as takes from "../arguments.ts";
import { question } from "../question.ts";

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

export const tree = question({
  description:
    "Shows what a file includes, with the line of each directive. One translation unit executed each path of the tree. A file is expanded where it is nearest to the top.",
  arguments: {
    file: takes.file,
    direction: takes.withDefault<Direction>("includes"),
    depth: takes.depth,
    unit: takes.unit,
    /** Whether to show what system headers include. Below a system header at the top they always show. */
    system: takes.withDefault(false),
  },
  positional: ["file"],
  async select({ view }, { file, direction, depth, unit, system }) {
    const ids = [file.id, ...byId(await view.reach([file.id], direction, { depth, unit }), 0)];
    const [files, edges] = await Promise.all([view.files(ids), view.includesAt(ids, direction)]);
    const positions = new Map(ids.map((id, position) => [id, position]));
    const edgesAt: Adjacency = (id) => edges[positions.get(id) ?? -1] ?? [];
    const fileOf = (id: number): FileRecord => byId(files, positions.get(id) ?? -1);
    const opens = (id: number): boolean =>
      system || direction === "includedBy" || file.system || !fileOf(id).system;
    return { top: includeTree(edgesAt, file.id, direction, { depth, unit, opens }), fileOf };
  },
  describe({ top, fileOf }) {
    const describe = ({ file, include, closed, children }: TreeNode): FileTree => {
      const { path, system, missing } = fileOf(file);
      const [line, kind] = [include?.line ?? null, include?.kind ?? null];
      return { path, system, missing, line, kind, closed, children: children.map(describe) };
    };
    return describe(top);
  },
});
