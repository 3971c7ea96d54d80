import { byId } from "../../base/collections.ts";
import type { ForbidRule } from "../../schema/config/lint.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import { adjacencyOf } from "../adjacency.ts";
import { type Chain, shortestChains } from "../routes/chains.ts";
import { keeping, levelsFrom, spread } from "../spread.ts";
import { isEmpty } from "../unit-set.ts";
import { filesInScope, type Violation } from "./violation.ts";

export function forbiddenIncludes(
  snapshot: Snapshot,
  files: readonly FileRecord[],
  rule: ForbidRule,
): Violation[] {
  const forbidden = new Set(
    filesInScope(snapshot, { include: rule.to, exclude: rule.exceptTo }).map(({ id }) => id),
  );
  const chains = rule.transitive
    ? chainsInto(snapshot, files, forbidden)
    : files
        .flatMap((file) => adjacencyOf(snapshot, "includes")(file.id))
        .filter((edge) => forbidden.has(edge.to) && edge.to !== edge.from)
        .map((edge) => ({ steps: [edge], units: edge.units }));
  return chains.map((chain) => {
    const file = byId(snapshot.files, byId(chain.steps, 0).from);
    const target = byId(snapshot.files, byId(chain.steps, chain.steps.length - 1).to).path;
    const verb = chain.steps.length === 1 ? "includes" : "reaches";
    return { key: `${file.path} -> ${target}`, message: `${file.path} ${verb} ${target}`, file, chain };
  });
}

/** A shortest chain for each pair of files, ending at its first forbidden file. */
function chainsInto(
  snapshot: Snapshot,
  files: readonly FileRecord[],
  forbidden: ReadonlySet<number>,
): Chain[] {
  const [down, up] = [adjacencyOf(snapshot, "includes"), adjacencyOf(snapshot, "includedBy")];
  const starts = new Map(files.filter(({ units }) => !isEmpty(units)).map(({ id, units }) => [id, units]));
  const reached = spread(
    (file) => (forbidden.has(file) && !starts.has(file) ? [] : down(file)),
    starts,
    "includes",
  );
  const chains: Chain[] = [];
  for (const target of forbidden) {
    const units = reached.get(target);
    if (units === undefined) continue;
    const usable = (edge: IncludeRecord): boolean =>
      reached.has(edge.from) && (edge.to === target || !forbidden.has(edge.to));
    const distances = levelsFrom(keeping(up, usable), new Map([[target, units]]), "includedBy");
    const edgesAt = keeping(down, usable);
    for (const file of new Set(distances.flatMap((level) => [...level.keys()]))) {
      if (file === target || !starts.has(file)) continue;
      const [chain] = shortestChains(edgesAt, distances, file, units);
      if (chain !== undefined) chains.push(chain);
    }
  }
  return chains.sort((left, right) => byId(left.steps, 0).id - byId(right.steps, 0).id);
}
