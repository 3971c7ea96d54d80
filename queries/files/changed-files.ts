import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { GraphView } from "../../store/store.ts";

/** The project's files that are no longer those of the graph. Sizes tell, since a touch or a checkout changes times. */
export async function changedFiles(view: GraphView): Promise<string[]> {
  const { root } = view.summary;
  if (!existsSync(root)) return [];
  return (
    (await view.selectFiles({ system: false, missing: false }))
      // A graph that was read from a file may lack sizes.
      .filter(({ path, bytes }) => bytes > 0 && sizeOf(resolve(root, path)) !== bytes)
      .map(({ path }) => path)
  );
}

function sizeOf(path: string): number | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.size;
  } catch {
    return undefined;
  }
}
