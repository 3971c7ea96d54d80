import { byId } from "../../graph/lookup.ts";
import { hasPathSuffix } from "../../graph/paths.ts";
import { smallestCut } from "../../graph/routes/cut.ts";
import { intersect } from "../../graph/unit-set.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { findFile } from "./find-file.ts";
import { edgesBelow } from "./why.ts";

/** Names includes by the file in which they stand, and by their target, their line or both. */
export interface IncludeName {
  readonly from: string;
  readonly to?: string | null;
  readonly line?: number | null;
}

const MOST_CANDIDATES = 20;

/** The includes with these names, each once. Throws if a name fits none. */
export async function findIncludes(view: GraphView, names: readonly IncludeName[]): Promise<IncludeRecord[]> {
  const found = (await Promise.all(names.map((name) => includesNamed(view, name)))).flat();
  return [...new Map(found.map((edge) => [edge.id, edge])).values()];
}

async function includesNamed(view: GraphView, { from, to, line }: IncludeName): Promise<IncludeRecord[]> {
  const file = await findFile(view, from);
  const edges = byId(await view.includesAt([file.id], "includes"), 0);
  const targets = await view.files(edges.map((edge) => edge.to));
  // A short name need only be unique among the file's directives. One of those may find several files.
  const near = edges.filter((_, index) => hasPathSuffix(byId(targets, index).path, to ?? ""));
  const isUnique = near.length > 0 && (isOne(near, "to") || (isOne(near, "line") && isOne(near, "spelling")));
  const target = to == null || isUnique ? undefined : (await findFile(view, to)).id;
  const named = (isUnique ? near : edges).filter(
    (edge) => edge.to === (target ?? edge.to) && edge.line === (line ?? edge.line),
  );
  if (named.length > 0 && (to != null || line != null)) return named;
  throw new UserError({
    code: "unknown-include",
    message:
      to == null && line == null
        ? `which include of ${file.path} is meant?`
        : `${file.path} has no include${to == null ? "" : ` of ${to}`}${line == null ? "" : ` on line ${line}`}`,
    candidates: edges
      .slice(0, MOST_CANDIDATES)
      .map((edge, index) => `${file.path}:${edge.line ?? byId(targets, index).path} (${edge.spelling})`),
    remedy: "name a directive that some unit executed, by its line or its target",
  });
}

function isOne(edges: readonly IncludeRecord[], key: keyof IncludeRecord): boolean {
  return new Set(edges.map((edge) => edge[key])).size === 1;
}

export interface FoundCut {
  readonly includes: readonly IncludeRecord[];
  /** False if the search gave up before it had shown that no smaller set will do. */
  readonly smallest: boolean;
}

/** Directives in system headers are not the user's to edit, so they are cut only if `system` allows it. */
export async function findCut(
  view: GraphView,
  from: FileRecord,
  to: FileRecord,
  system = false,
): Promise<FoundCut> {
  if (from.id === to.id) {
    throw new UserError({
      code: "bad-argument",
      message: `both files are ${from.path}`,
      remedy: "name two files; to break a cycle, name two that are on it",
    });
  }
  const edges = await edgesBelow(view, from);
  const includers = await view.files([...new Set(edges.map((edge) => edge.from))]);
  const fixed = new Set(
    system || from.system ? [] : includers.filter((file) => file.system).map(({ id }) => id),
  );
  const cut = smallestCut(edges, from.id, to.id, intersect(from.units, to.units), {
    cuttable: (edge) => !fixed.has(edge.from),
  });
  return { includes: await view.includes(cut.includes), smallest: cut.smallest };
}
