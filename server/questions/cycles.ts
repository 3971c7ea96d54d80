import { fileMatcher } from "../../graph/filter.ts";
import { byId } from "../../graph/lookup.ts";
import type { Chain } from "../../graph/routes/chains.ts";
import { cyclesOf, startingAt } from "../../graph/routes/cycles.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { Snapshot } from "../../schema/snapshot.ts";

/** The cycles with a file that meets the filter, each starting at such a file. */
export function cyclesThrough(snapshot: Snapshot, filter: FileFilter): Chain[] {
  const matches = fileMatcher(filter);
  return cyclesOf(snapshot).chains.flatMap(
    (cycle) => startingAt(cycle, (file) => matches(byId(snapshot.files, file))) ?? [],
  );
}
