import { byId } from "../../base/collections.ts";
import { fileMatcher } from "../../graph/filter.ts";
import type { Chain } from "../../graph/routes/chains.ts";
import { cyclesInUnit, cyclesOf, startingAt } from "../../graph/routes/cycles.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { Snapshot } from "../../schema/snapshot.ts";

/** The cycles with a file that meets the filter, each starting at such a file. Its unit executed them. */
export function cyclesThrough(snapshot: Snapshot, filter: FileFilter): Chain[] {
  const matches = fileMatcher(filter);
  const cycles = filter.unit == null ? cyclesOf(snapshot).chains : cyclesInUnit(snapshot, filter.unit);
  return cycles.flatMap((cycle) => startingAt(cycle, (file) => matches(byId(snapshot.files, file))) ?? []);
}
