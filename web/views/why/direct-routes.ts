import type { DrawnStepFragment } from "../../generated/operations.ts";
import { groupBy } from "../../lists.ts";

/** For each file, a shortest path between it and `start`. */
function pathsFrom<Step extends DrawnStepFragment>(
  start: string,
  steps: readonly Step[],
  near: "from" | "to",
): Map<string, Step[]> {
  const leaving = groupBy(steps, (step) => step[near].path);
  const paths = new Map<string, Step[]>([[start, []]]);
  for (const [path, before] of paths) {
    for (const step of leaving.get(path) ?? []) {
      const far = step[near === "from" ? "to" : "from"].path;
      if (!paths.has(far)) paths.set(far, [...before, step]);
    }
  }
  return paths;
}

/** At most `most` of the includes on all routes: those of the shortest detours, each joined to both ends. */
export function directRoutes<Step extends DrawnStepFragment>(
  from: string,
  to: string,
  steps: readonly Step[],
  most: number,
): readonly Step[] {
  if (steps.length <= most) return steps;
  const before = pathsFrom(from, steps, "from");
  const after = pathsFrom(to, steps, "to");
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
