/** The strongly connected components that can be reached from some nodes, each after all that it leads to. */
export function componentsFrom(
  starts: readonly number[],
  next: (node: number) => readonly number[],
): number[][] {
  const low = new Map<number, number>();
  const open: number[] = [];
  const components: number[][] = [];
  const visit = (node: number): number => {
    const position = open.push(node) - 1;
    let lowest = position;
    low.set(node, position);
    for (const other of next(node)) lowest = Math.min(lowest, low.get(other) ?? visit(other));
    if (lowest < position) return lowest;
    const component = open.splice(position);
    for (const member of component) low.set(member, Infinity);
    components.push(component);
    return Infinity;
  };
  for (const start of starts) if (!low.has(start)) visit(start);
  return components;
}
