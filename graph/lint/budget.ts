import { formatBytes, parseBytes } from "../../schema/bytes.ts";
import type { BudgetRule } from "../../schema/config/lint.ts";
import type { FileRecord, IncludeRecord, Snapshot } from "../../schema/snapshot.ts";
import { adjacencyOf } from "../adjacency.ts";
import { expandedBytesOf } from "../cost/expanded.ts";
import { FILE_MEASURES, INCLUDE_MEASURES, inputOfUnits, sortedBy } from "../cost/measures.ts";
import type { Chain } from "../routes/chains.ts";
import { intersect, isEmpty, unitSetOf } from "../unit-set.ts";
import type { Violation } from "./violation.ts";

const LONGEST_CHAIN = 5;

export function budgetViolations(
  snapshot: Snapshot,
  files: readonly FileRecord[],
  rule: BudgetRule,
): Violation[] {
  const violations: Violation[] = [];
  const check = (
    file: FileRecord | null,
    measure: "expandedBytes" | "addedBytes" | "inputBytes",
    words: string,
    bytes: () => number,
  ): void => {
    const given = rule[measure];
    const limit = typeof given === "string" ? parseBytes(given) : given;
    if (limit === undefined || bytes() <= limit) return;
    violations.push({
      key: file === null ? measure : `${file.path} ${measure}`,
      message: `${words} ${formatBytes(bytes())}, which is ${formatBytes(bytes() - limit)} over the budget of ${formatBytes(limit)}`,
      file,
      chain: file === null ? costliestInclude(snapshot, files) : heaviestChain(snapshot, file),
    });
  };
  for (const file of files) {
    check(file, "expandedBytes", `${file.path} expands to`, () =>
      FILE_MEASURES.expandedBytes(snapshot, file),
    );
    check(file, "addedBytes", `${file.path} adds`, () => FILE_MEASURES.addedBytes(snapshot, file));
  }
  const ids = new Set(files.map(({ id }) => id));
  const units = unitSetOf(snapshot.units.filter(({ source }) => ids.has(source)).map(({ id }) => id));
  check(null, "inputBytes", "the units read", () => inputOfUnits(snapshot, units));
  return violations;
}

/** Follows the include with the largest expanded size at each step. */
function heaviestChain(snapshot: Snapshot, file: FileRecord): Chain | null {
  const steps: IncludeRecord[] = [];
  const visited = [file.id];
  let { units } = file;
  while (steps.length < LONGEST_CHAIN) {
    const open = adjacencyOf(
      snapshot,
      "includes",
    )(visited.at(-1) ?? file.id).filter(
      (edge) => !visited.includes(edge.to) && !isEmpty(intersect(units, edge.units)),
    );
    const [step] = sortedBy(open, (edge) => expandedBytesOf(snapshot)(edge.to));
    if (step === undefined) break;
    steps.push(step);
    visited.push(step.to);
    units = intersect(units, step.units);
    if (snapshot.files[step.to]?.system) break;
  }
  return steps.length === 0 ? null : { steps, units };
}

function costliestInclude(snapshot: Snapshot, files: readonly FileRecord[]): Chain | null {
  const edges = files.flatMap(({ id }) => adjacencyOf(snapshot, "includes")(id));
  const [edge] = sortedBy(edges, (include) => INCLUDE_MEASURES.addedBytes(snapshot, include));
  return edge === undefined ? null : { steps: [edge], units: edge.units };
}
