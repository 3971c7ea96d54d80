/** The record with an id that the snapshot itself gave out. An id without a record is a bug of ours. */
export function byId<Item>(items: readonly Item[], id: number): Item {
  const item = items[id];
  if (item === undefined) throw new RangeError(`no record has the id ${id}`);
  return item;
}

/** The value under a key, made on first use. */
export function remember<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const made = make();
  cache.set(key, made);
  return made;
}

/** Orders by code unit, so that the order is the same in every locale. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}
