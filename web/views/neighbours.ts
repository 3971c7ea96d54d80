import type { FocusQuery, ListedFragment } from "../generated/operations.ts";

type Focus = NonNullable<FocusQuery["file"]>;

export interface Neighbour {
  readonly file: ListedFragment;
  /** Of the directives that join it and the file in focus; null for a forced one. None if it is further away. */
  readonly lines: readonly (number | null)[];
  /** The most units that executed one of those directives. */
  readonly units: number;
}

/** One side of the file in focus. */
export interface Side {
  /** Direct ones first, and of those the most executed first. */
  readonly neighbours: readonly Neighbour[];
  /** How many system headers were left out. */
  readonly hidden: number;
}

export function sideOf(files: Focus["includes"], edges: Focus["outgoing"], showsSystem: boolean): Side {
  const joined = new Map<string, Omit<Neighbour, "file">>();
  for (const { file, line, units } of edges.nodes) {
    const { lines = [], units: most = 0 } = joined.get(file.path) ?? {};
    joined.set(file.path, {
      lines: [...new Set([...lines, line ?? null])],
      units: Math.max(most, units.totalCount),
    });
  }
  const neighbours = files.nodes
    .filter((file) => showsSystem || !file.system)
    .map((file) => ({ file, lines: [], units: 0, ...joined.get(file.path) }))
    .sort((left, right) => right.units - left.units);
  return { neighbours, hidden: files.nodes.length - neighbours.length };
}
