import type { Lanes } from "../workers/lanes.ts";

/** Like the page's first questions, in the fields that it reads and in the size of its answer. */
export const WARM_UP_QUERY = `{
  files(first: 500) { nodes { path name source header system missing verdict onCycle addedBytes } }
  sources(first: 10) {
    nodes { neighbours(direction: includes, depth: 2) { nodes { file { path } distance via furtherCount } } }
  }
}`;

/**
 * Starts a worker while the user opens the page, so that it computes the costs and cycles and compiles the
 * resolvers. A failure is ignored: the first request will report it.
 */
export async function warmUp(lanes: Lanes): Promise<void> {
  const search = `query=${encodeURIComponent(WARM_UP_QUERY)}`;
  const request = { route: "/graphql", method: "GET", search, headers: {}, body: new Uint8Array() } as const;
  const ignore = (): void => undefined;
  await lanes.answer(request, new AbortController().signal, ignore).catch(ignore);
}
