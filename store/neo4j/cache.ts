import { damaged } from "./failures.ts";

/** How many ids go in one query. */
const CHUNK = 5_000;

/** Values by id, each fetched when it is first asked for. A generation never changes, so none goes stale. */
export class IdCache<Value> {
  readonly #fetch: (ids: readonly number[]) => Promise<Iterable<readonly [number, Value]>>;
  readonly #capacity: number;
  #known = new Map<number, Value>();
  /** Fetches in flight, so that concurrent requests share them. */
  #inFlight = new Map<number, Promise<void>>();

  /** It is emptied once it exceeds `capacity`. */
  constructor(
    fetch: (ids: readonly number[]) => Promise<Iterable<readonly [number, Value]>>,
    capacity = 500_000,
  ) {
    this.#fetch = fetch;
    this.#capacity = capacity;
  }

  /** In the order asked. */
  async get(ids: readonly number[]): Promise<Value[]> {
    return ids.map(await this.lookup(ids));
  }

  /** Fetches these ids, and returns a synchronous getter. */
  async lookup(ids: readonly number[]): Promise<(id: number) => Value> {
    if (this.#known.size > this.#capacity) [this.#known, this.#inFlight] = [new Map(), new Map()];
    const [known, inFlight] = [this.#known, this.#inFlight];
    const missing = [...new Set(ids.filter((id) => !known.has(id)))];
    for (let start = 0; start < missing.length; start += CHUNK) {
      const chunk = missing.slice(start, start + CHUNK);
      const toFetch = chunk.filter((id) => !known.has(id) && !inFlight.has(id));
      if (toFetch.length > 0) {
        const fetching = this.#fetch(toFetch)
          .then((found) => {
            for (const [id, value] of found) known.set(id, value);
          })
          .finally(() => {
            for (const id of toFetch) inFlight.delete(id);
          });
        for (const id of toFetch) inFlight.set(id, fetching);
      }
      await Promise.all(new Set(chunk.map((id) => inFlight.get(id))));
    }
    return (id) => {
      const value = known.get(id);
      if (value === undefined) throw damaged();
      return value;
    };
  }
}

/** Failures are not cached, so a view survives an outage. */
export function onFirstUse<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let value: Promise<Value> | undefined;
  return () => {
    value ??= load().catch((error: unknown) => {
      value = undefined;
      throw error;
    });
    return value;
  };
}
