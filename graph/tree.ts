import type { Direction, ReachOptions } from "../schema/selection.ts";
import type { IncludeRecord } from "../schema/snapshot.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { type Adjacency, farEnd } from "./adjacency.ts";
import { intersect, isEmpty, NO_UNITS, subtract, unite, unitSetOf } from "./unit-set.ts";

export interface TreeNode {
  readonly file: number;
  /** The edge from the parent; null at the top. */
  readonly include: IncludeRecord | null;
  /** Why a file's edges are not shown: it is its own ancestor, they appear elsewhere, or a limit was reached. */
  readonly closed: "cycle" | "repeat" | "limit" | null;
  readonly children: readonly TreeNode[];
}

interface TreeOptions extends ReachOptions {
  /** Whether to show what is below a file. */
  readonly opens?: (file: number) => boolean;
}

interface Branch extends TreeNode {
  readonly parent: Branch | null;
  /** Whether this is its edge's first appearance. */
  readonly first: boolean;
  closed: TreeNode["closed"];
  children: Branch[];
}

/**
 * A tree in which every path from the root was executed by one unit, and every edge on such a path is shown. A file is
 * expanded where it is nearest to the root, and again only where other units lead to edges not yet shown.
 */
export function includeTree(
  edgesAt: Adjacency,
  start: number,
  direction: Direction,
  { depth, unit, opens = () => true }: TreeOptions = {},
): TreeNode {
  const top: Branch = { file: start, include: null, closed: null, children: [], parent: null, first: true };
  const all = unit == null ? unite(edgesAt(start).map((edge) => edge.units)) : unitSetOf([unit]);
  const opened = new Map<number, UnitSet>([[start, all]]);
  const shown = new Set<IncludeRecord>();
  let level: [Branch, UnitSet][] = [[top, all]];
  for (let steps = 1; level.length > 0; steps++) {
    const next: [Branch, UnitSet][] = [];
    for (const [parent, arrived] of level) {
      for (const include of edgesAt(parent.file)) {
        const units = intersect(arrived, include.units);
        if (isEmpty(units)) continue;
        const file = farEnd(include, direction);
        const child: Branch = {
          file,
          include,
          closed: null,
          children: [],
          parent,
          first: !shown.has(include),
        };
        const fresh = subtract(units, opened.get(file) ?? NO_UNITS);
        if (!child.first && isEmpty(fresh)) continue;
        shown.add(include);
        parent.children.push(child);
        if (edgesAt(file).every((edge) => isEmpty(intersect(units, edge.units)))) continue;
        const stops = steps >= (depth ?? Infinity) || !opens(file);
        child.closed = hasAncestor(child, file) ? "cycle" : stops ? "limit" : "repeat";
        if (stops || isEmpty(fresh)) continue;
        opened.set(file, unite([fresh, opened.get(file) ?? NO_UNITS]));
        next.push([child, fresh]);
      }
    }
    level = next;
  }
  return pruned(top);
}

function hasAncestor({ parent }: Branch, file: number): boolean {
  return parent !== null && (parent.file === file || hasAncestor(parent, file));
}

/** Drops the branches that show no edge for the first time. */
function pruned({ file, include, closed, children }: Branch): TreeNode {
  const kept = children.flatMap((child) => {
    const node = pruned(child);
    return child.first || node.children.length > 0 ? [node] : [];
  });
  return { file, include, closed: kept.length > 0 ? null : closed, children: kept };
}
