import { byId, getOrCreate } from "../../base/collections.ts";
import type { IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import { adjacencyOf } from "../adjacency.ts";
import { components } from "../components.ts";
import { adjacencyAmong, levelsFrom } from "../spread.ts";
import { hasUnit, unite, unitSetOf } from "../unit-set.ts";
import { type Chain, shortestChains } from "./chains.ts";

interface Cycles {
  /** For each edge on a cycle, a shortest cycle through it; each once, shortest first. */
  readonly chains: readonly Chain[];
  /** The ids of all files and edges that lie on a cycle in some unit. */
  readonly files: ReadonlySet<number>;
  readonly includes: ReadonlySet<number>;
}

const known = new WeakMap<Snapshot, Cycles>();

/** Computed once per snapshot. Listing every cycle would take exponential time. */
export function cyclesOf(snapshot: Snapshot): Cycles {
  return getOrCreate(known, snapshot, () => {
    const chains = cyclesAmong(snapshot.files.keys(), adjacencyOf(snapshot, "includes"));
    const steps = chains.flatMap((chain) => chain.steps);
    return {
      chains,
      files: new Set(steps.map((edge) => edge.from)),
      includes: new Set(steps.map((edge) => edge.id)),
    };
  });
}

/** The same within one unit, where an edge's shortest cycle may differ. */
export function cyclesInUnit(snapshot: Snapshot, unit: number): Chain[] {
  const units = unitSetOf([unit]);
  const onCycles = cyclesOf(snapshot).includes;
  const edges = snapshot.includes
    .filter((edge) => onCycles.has(edge.id) && hasUnit(edge.units, unit))
    .map((edge) => ({ ...edge, units }));
  return cyclesAmong(new Set(edges.map(({ from }) => from)), adjacencyAmong(edges, "includes")).map(
    ({ steps }) => ({
      steps: steps.map(({ id }) => byId(snapshot.includes, id)),
      units,
    }),
  );
}

/** Every cycle lies within one strongly connected component of the merged graph. */
function cyclesAmong(files: Iterable<number>, edgesAt: (file: number) => readonly IncludeRecord[]): Chain[] {
  const found = new Map<string, Chain>();
  for (const component of components(files, (file) => edgesAt(file).map((edge) => edge.to))) {
    const members = new Set(component);
    const edges = component.flatMap(edgesAt).filter((edge) => members.has(edge.to));
    if (edges.length === 0) continue;
    const [down, up] = [adjacencyAmong(edges, "includes"), adjacencyAmong(edges, "includedBy")];
    for (const file of component) {
      const distances = levelsFrom(
        up,
        new Map([[file, unite(down(file).map((edge) => edge.units))]]),
        "includedBy",
      );
      for (const edge of down(file)) {
        const [back] = shortestChains(down, distances, edge.to, edge.units, 0);
        if (back === undefined) continue;
        const steps = fromLowest([edge, ...back.steps]);
        found.set(steps.map(({ id }) => id).join(), { steps, units: back.units });
      }
    }
  }
  return [...found.values()].sort(
    (left, right) =>
      left.steps.length - right.steps.length || byId(left.steps, 0).id - byId(right.steps, 0).id,
  );
}

function fromLowest(steps: readonly IncludeRecord[]): IncludeRecord[] {
  return rotated(steps, steps.indexOf(steps.reduce((lowest, step) => (step.id < lowest.id ? step : lowest))));
}

/** Rotates a cycle to start at its first matching file, if any. */
export function startingAt({ steps, units }: Chain, passes: (file: number) => boolean): Chain | undefined {
  const first = steps.findIndex((step) => passes(step.from));
  return first < 0 ? undefined : { steps: rotated(steps, first), units };
}

function rotated(steps: readonly IncludeRecord[], first: number): IncludeRecord[] {
  return [...steps.slice(first), ...steps.slice(0, first)];
}
