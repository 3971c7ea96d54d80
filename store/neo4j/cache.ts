import { damaged } from "./failures.ts";

/** How many ids go in one query. */
const CHUNK = 5_000;

/** Values by id, each fetched when it is first asked for. A generation never changes, so none goes stale. */
export class IdCache<Value> {
  readonly #fetch: (ids: readonly number[]) => Promise<Iterable<readonly [number, Value]>>;
  readonly #capacity: number;
  #known = new Map<number, Value>();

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
    if (this.#known.size > this.#capacity) this.#known = new Map();
    const known = this.#known;
    const lacking = [...new Set(ids.filter((id) => !known.has(id)))];
    for (let start = 0; start < lacking.length; start += CHUNK) {
      for (const [id, value] of await this.#fetch(lacking.slice(start, start + CHUNK))) {
        if (!known.has(id)) known.set(id, value);
      }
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
