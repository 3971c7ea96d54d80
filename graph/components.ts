/**
 * Strongly connected components by Tarjan's algorithm, without recursion. Each comes after those that it reaches.
 * Successors outside `nodes` are ignored, and members keep the order of `nodes`.
 */
export function components<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Node[][] {
  const visits = new Map<Node, Visit<Node>>();
  for (const node of nodes)
    visits.set(node, { node, position: visits.size, entered: -1, lowest: -1, done: false });
  const found: Node[][] = [];
  const open: Visit<Node>[] = [];
  const path: { visit: Visit<Node>; rest: Iterator<Node> }[] = [];
  let clock = 0;
  const enter = (visit: Visit<Node>): void => {
    visit.entered = clock;
    visit.lowest = clock++;
    open.push(visit);
    path.push({ visit, rest: successors(visit.node)[Symbol.iterator]() });
  };
  for (const start of visits.values()) {
    if (start.entered < 0) enter(start);
    for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
      const { visit, rest } = top;
      const step = rest.next();
      if (!step.done) {
        const next = visits.get(step.value);
        if (next === undefined || next.done) continue;
        if (next.entered < 0) enter(next);
        else visit.lowest = Math.min(visit.lowest, next.entered);
        continue;
      }
      path.pop();
      const parent = path.at(-1)?.visit;
      if (parent !== undefined) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest !== visit.entered) continue;
      const members = open.splice(open.lastIndexOf(visit));
      for (const member of members) member.done = true;
      found.push(members.sort((left, right) => left.position - right.position).map(({ node }) => node));
    }
  }
  return found;
}

interface Visit<Node> {
  readonly node: Node;
  readonly position: number;
  entered: number;
  /** Tarjan's lowlink. */
  lowest: number;
  done: boolean;
}
