/** A value's position in a table, which takes in each new one at its end. The table's keys are then the list. */
export function idIn<Value>(table: Map<Value, number>, value: Value): number {
  const known = table.get(value);
  if (known !== undefined) return known;
  table.set(value, table.size);
  return table.size - 1;
}
