import type { DrawnStepFragment } from "../../generated/operations.ts";
import { groupBy } from "../../lists.ts";

/** For each file, a shortest path between it and `start`. */
function waysFrom<Step extends DrawnStepFragment>(
  start: string,
  steps: readonly Step[],
  near: "from" | "to",
): Map<string, Step[]> {
  const leaving = groupBy(steps, (step) => step[near].path);
  const ways = new Map<string, Step[]>([[start, []]]);
  for (const [path, way] of ways) {
    for (const step of leaving.get(path) ?? []) {
      const far = step[near === "from" ? "to" : "from"].path;
      if (!ways.has(far)) ways.set(far, [...way, step]);
    }
  }
  return ways;
}

/** At most `most` of the includes on all routes: those of the shortest detours, each joined to both ends. */
export function directRoutes<Step extends DrawnStepFragment>(
  from: string,
  to: string,
  steps: readonly Step[],
  most: number,
): readonly Step[] {
  if (steps.length <= most) return steps;
  const before = waysFrom(from, steps, "from");
  const after = waysFrom(to, steps, "to");
  const routes = steps.flatMap((step) => {
    const [head, tail] = [before.get(step.from.path), after.get(step.to.path)];
    return head && tail ? [[...head, step, ...tail]] : [];
  });
  let chosen = new Set<Step>();
  for (const route of routes.sort((left, right) => left.length - right.length)) {
    const more = new Set([...chosen, ...route]);
    if (more.size > most) break;
    chosen = more;
  }
  return [...chosen];
}
