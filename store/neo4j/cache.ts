import { damaged } from "./failures.ts";

/** How many ids go in one query. */
const CHUNK = 5_000;

/** Values by id, each fetched when it is first asked for. A generation never changes, so none goes stale. */
export class IdCache<Value> {
  readonly #fetch: (ids: readonly number[]) => Promise<Iterable<readonly [number, Value]>>;
  readonly #capacity: number;
  #known = new Map<number, Value>();
  /** The fetches under way. Without them, each request that meets a new generation would fetch the same records. */
  #due = new Map<number, Promise<void>>();

  /** Once it holds more than `capacity` values, it starts afresh. */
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

  /** Gives a function that knows at least these ids. */
  async lookup(ids: readonly number[]): Promise<(id: number) => Value> {
    if (this.#known.size > this.#capacity) [this.#known, this.#due] = [new Map(), new Map()];
    const [known, due] = [this.#known, this.#due];
    const lacking = [...new Set(ids.filter((id) => !known.has(id)))];
    for (let start = 0; start < lacking.length; start += CHUNK) {
      const chunk = lacking.slice(start, start + CHUNK);
      const unasked = chunk.filter((id) => !known.has(id) && !due.has(id));
      if (unasked.length > 0) {
        const fetching = this.#fetch(unasked)
          .then((found) => {
            for (const [id, value] of found) known.set(id, value);
          })
          .finally(() => {
            for (const id of unasked) due.delete(id);
          });
        for (const id of unasked) due.set(id, fetching);
      }
      await Promise.all(new Set(chunk.map((id) => due.get(id))));
    }
    return (id) => {
      const value = known.get(id);
      if (value === undefined) throw damaged();
      return value;
    };
  }
}

/** A failure is not remembered, so a view outlives an outage. */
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
