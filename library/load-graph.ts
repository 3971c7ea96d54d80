import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type StoreFlags, storedSnapshot } from "../cli/options/store.ts";
import { readGraphInputs } from "../ingest/inputs/exports/read.ts";
import { messageOf, UserError } from "../schema/diagnostic.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import { decodeSnapshot } from "../store/embedded/snapshot-file.ts";
import { DEFAULT_FOLDER, schemeOf } from "../store/open.ts";

/** The graph in a store, in a folder that has a store, in a snapshot file or in an export. */
export async function loadGraph(location: string, flags: StoreFlags): Promise<Snapshot> {
  if (schemeOf(location) === undefined && existsSync(location) && statSync(location).isFile()) {
    const exported = await readGraphInputs([location]);
    return exported ?? snapshotFile(location);
  }
  const inside = join(location, DEFAULT_FOLDER);
  return storedSnapshot({ ...flags, store: existsSync(inside) ? inside : location });
}

function snapshotFile(path: string): Promise<Snapshot> {
  try {
    return decodeSnapshot(readFileSync(path), path).snapshot();
  } catch (error) {
    if (error instanceof UserError && error.problem.code === "newer-format") throw error;
    throw new UserError({
      code: "bad-graph",
      message: messageOf(error),
      remedy: "name a store, a graph.snapshot, or a JSON or YAML export",
    });
  }
}
