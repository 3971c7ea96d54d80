import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UserError } from "../schema/diagnostic.ts";
import { EmbeddedStore } from "./embedded/embedded-store.ts";
import { type Credentials, NEO4J_SCHEME, parseAddress } from "./neo4j/address.ts";
import type { Store } from "./store.ts";

export const DEFAULT_FOLDER = ".includemap";

/** The credentials are for Neo4j, and default to NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE. */
export interface StoreOptions extends Credentials {
  /**
   * A folder, or a `bolt://` or `neo4j://` URL. Without it, the nearest `.includemap` in or above the current
   * folder, else a new one in it.
   */
  readonly store?: string;
  /** Which of a Neo4j database's graphs, unless the URL names one with `?project=`. */
  readonly project?: string;
}

export async function openStore(options: StoreOptions = {}): Promise<Store> {
  const location = options.store ?? nearestFolder(process.cwd());
  const scheme = schemeOf(location);
  if (scheme === undefined) return new EmbeddedStore(resolve(location));
  if (!NEO4J_SCHEME.test(scheme)) {
    throw new UserError({
      code: "bad-store",
      message: `there is no store for ${scheme}:// addresses`,
      remedy: "give --store a folder, or a bolt:// or neo4j:// address",
    });
  }
  const address = parseAddress(location, options);
  // The driver takes 200 ms to import.
  const { Neo4jStore } = await import("./neo4j/neo4j-store.ts");
  return new Neo4jStore(address);
}

/** Undefined for a folder. */
export function schemeOf(location: string): string | undefined {
  return /^([a-z][a-z0-9+]+):\/\//i.exec(location)?.[1];
}

function nearestFolder(start: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, DEFAULT_FOLDER))) return join(folder, DEFAULT_FOLDER);
    if (dirname(folder) === folder) return join(start, DEFAULT_FOLDER);
  }
}
