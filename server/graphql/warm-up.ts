import type { Store } from "../../store/store.ts";
import { rankedFiles } from "../questions/cost.ts";
import { graphqlEndpoint } from "./endpoint.ts";

/** Like the page's first questions, in the fields that it reads and in the size of its answer. */
export const WARM_UP_QUERY = `{
  files(first: 500) { nodes { path name source header system missing verdict onCycle addedBytes } }
  sources(first: 10) {
    nodes { neighbours(direction: includes, depth: 2) { nodes { file { path } distance via furtherCount } } }
  }
}`;

/**
 * While the user is still opening the address, works out the costs and the cycles, which are kept with the snapshot,
 * and lets the engine compile the resolvers. A failure is left for the first request to meet and explain.
 */
export async function warmUp(store: Store): Promise<void> {
  const snapshot = await store
    .view()
    .then((view) => view.snapshot())
    .catch(() => undefined);
  if (snapshot === undefined) return;
  rankedFiles(snapshot, {});
  // In this process: nothing is sent.
  await graphqlEndpoint(store).fetch(`http://localhost/graphql?query=${encodeURIComponent(WARM_UP_QUERY)}`);
}
