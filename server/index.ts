// What `includemap/server` exports. docs/library.md shows its use.
import { type PublicStore, wholeStore } from "../library/store.ts";
import { type RunningServer, type ServeOptions, serve as serveStore } from "./http/serve.ts";

export type { RunningServer, ServeOptions };

/** Serves the page, GraphQL and exports. The workers open the store for themselves, with `credentials`. */
export function serve(store: PublicStore, options?: ServeOptions): Promise<RunningServer> {
  return serveStore(wholeStore(store), options);
}
