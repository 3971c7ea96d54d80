import type { Snapshot } from "../../schema/snapshot.ts";

/** The graph in the inputs, if they hold a finished graph and not a description of a build. */
export async function readGraphInputs(
  _inputs: readonly string[],
  _root?: string,
): Promise<Snapshot | undefined> {
  return undefined;
}
