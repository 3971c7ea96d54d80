import { byId } from "../../base/collections.ts";
import { hasPathSuffix } from "../../base/paths.ts";
import { directiveLines, lineAfterEdit } from "../../graph/moved-lines.ts";
import type { Chain } from "../../graph/routes/chains.ts";
import { intersect, isEmpty, narrowedTo, subtract, unitSetOf } from "../../graph/unit-set.ts";
import { hasCode, UserError } from "../../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { fileAt, findFile } from "./file.ts";

/** Names includes by their file, and by their target, their line or both. */
export interface IncludeName {
  readonly from: string;
  readonly to?: string | null;
  readonly line?: number | null;
  /**
   * The lines of all the file's directives with that target when `line` was noted. With them, the name follows its
   * directive through edits that move it, and a `line` of 0 means no line.
   */
  readonly among?: readonly number[] | null;
}

const MAX_CANDIDATES = 20;

/** The includes with these names, each once. Throws if a name fits none. */
export async function findIncludes(view: GraphView, names: readonly IncludeName[]): Promise<IncludeRecord[]> {
  const found = (await Promise.all(names.map((name) => includesNamed(view, name, names)))).flat();
  return [...new Map(found.map((edge) => [edge.id, edge])).values()];
}

/**
 * The includes with a name. There are none once it, or one of its files, has left the graph. `cuts` are the
 * includes that the user set out to remove, which tells which of two equal directives has gone.
 */
export async function includesIfAny(
  view: GraphView,
  name: IncludeName,
  cuts: readonly IncludeName[] = [],
): Promise<IncludeRecord[]> {
  try {
    return await includesNamed(view, name, cuts);
  } catch (error) {
    if (hasCode(error, "unknown-file", "unknown-include")) return [];
    throw error;
  }
}

/** Whether the graph knows what a file includes: some unit has read it. */
export async function isRead(view: GraphView, name: string): Promise<boolean> {
  const file = await findFile(view, name).catch((error: unknown) => {
    if (hasCode(error, "unknown-file")) return undefined;
    throw error;
  });
  if (file === undefined || file.missing) return false;
  return !isEmpty(subtract(file.units, unitSetOf(await view.unitsWithStatus("failed"))));
}

/** A file's includes, and the target of each. */
interface Directives {
  readonly edges: readonly IncludeRecord[];
  readonly targets: readonly FileRecord[];
}

/** A directive may find other files in other units, and those go with it. */
async function movedIncludes(
  view: GraphView,
  { edges, targets }: Directives,
  { from, to, line, among }: IncludeName,
  cuts: readonly IncludeName[],
): Promise<IncludeRecord[]> {
  const target = await fileAt(view, to ?? "");
  // Where no file has that path, it is the end of one, or the header has gone missing and has the name asked for.
  const isAlike = ({ path, missing }: FileRecord): boolean =>
    hasPathSuffix(path, to ?? "") || (missing && hasPathSuffix(to ?? "", path.replace(/^(\.\.?\/)+/, "")));
  const toTarget = edges.filter((edge, index) =>
    target === undefined
      ? isAlike(byId(targets, index)) && (byId(targets, index).missing || among?.includes(edge.line ?? 0))
      : edge.to === target.id,
  );
  const cutLines = cuts.flatMap((cut) => (cut.from === from ? (cut.line ?? []) : []));
  const now = lineAfterEdit(line ?? 0, among ?? [], directiveLines(toTarget), cutLines);
  if (now === 0) return toTarget.filter((edge) => edge.line === null);
  if (now !== undefined) return edges.filter((edge) => edge.line === now);
  throw new UserError({
    code: "unknown-include",
    message: `${from} no longer has that include of ${to}`,
    remedy: "leave it out; `includesNamed` tells which names still fit",
  });
}

async function includesNamed(
  view: GraphView,
  name: IncludeName,
  cuts: readonly IncludeName[],
): Promise<IncludeRecord[]> {
  const { from, to, line } = name;
  const file = await findFile(view, from);
  const edges = byId(await view.includesAt([file.id], "includes"), 0);
  const targets = await view.files(edges.map((edge) => edge.to));
  if (name.among != null) return movedIncludes(view, { edges, targets }, name, cuts);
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
      .slice(0, MAX_CANDIDATES)
      .map((edge, index) => `${file.path}:${edge.line ?? byId(targets, index).path} (${edge.spelling})`),
    remedy: "name a directive that some unit executed, by its line or its target",
  });
}

function isOne(edges: readonly IncludeRecord[], key: keyof IncludeRecord): boolean {
  return new Set(edges.map((edge) => edge[key])).size === 1;
}

/** The chain that takes these steps, if one unit executed them all. Where a name fits several, the first that do. */
export async function chainNamed(
  view: GraphView,
  names: readonly IncludeName[],
  unit?: number | null,
): Promise<Chain | null> {
  let chains: Chain[] | undefined;
  for (const name of names) {
    const target = name.among == null ? undefined : await fileAt(view, name.to ?? "");
    const choices = (await includesIfAny(view, name)).filter((edge) => edge.to === (target?.id ?? edge.to));
    const longer = choices.flatMap((edge) =>
      (chains ?? [{ steps: [], units: narrowedTo(edge.units, unit) }])
        .filter(({ steps }) => (steps.at(-1)?.to ?? edge.from) === edge.from)
        .map(({ steps, units }) => ({ steps: [...steps, edge], units: intersect(units, edge.units) })),
    );
    chains = oneForEachUnit(longer);
  }
  return chains?.[0] ?? null;
}

/** Drops each chain whose units an earlier one to the same file has, so that choices do not multiply. */
function oneForEachUnit(chains: readonly Chain[]): Chain[] {
  const kept: Chain[] = [];
  for (const chain of chains) {
    const rivals = kept.filter(({ steps }) => steps.at(-1)?.to === chain.steps.at(-1)?.to);
    if (!isEmpty(rivals.reduce((rest, { units }) => subtract(rest, units), chain.units))) kept.push(chain);
  }
  return kept;
}
