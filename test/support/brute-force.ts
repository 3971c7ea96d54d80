// The questions by their definitions: plain searches in each unit's own graph.
import { hasUnit } from "../../graph/unit-set.ts";

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** For each unit, the edges that it executed. */
export function unitGraphs(snapshot) {
  return snapshot.units.map(({ id }) => snapshot.includes.filter((edge) => hasUnit(edge.units, id)));
}

/** The ids of a file and of all that it reaches along some edges. */
export function closure(edges, start) {
  const reached = new Set([start]);
  for (const file of reached) for (const edge of edges) if (edge.from === file) reached.add(edge.to);
  return reached;
}

/** The build's input without some edges, and with some files empty. */
export function inputWithout(snapshot, graphs, { cut = [], emptied = [] } = {}) {
  return sum(
    snapshot.units.map(({ id, source }) => {
      const edges = graphs[id].filter((edge) => !cut.includes(edge.id) && !emptied.includes(edge.from));
      return sum(
        [...closure(edges, source)].map((file) => (emptied.includes(file) ? 0 : snapshot.files[file].bytes)),
      );
    }),
  );
}

/** Every path along some edges that has no file twice, but for its ends, as lists of edge ids. */
export function simplePaths(edges, from, to, visited = [from]) {
  return edges
    .filter((edge) => edge.from === from)
    .flatMap((edge) => {
      if (edge.to === to) return [[edge.id]];
      if (visited.includes(edge.to)) return [];
      return simplePaths(edges, edge.to, to, [...visited, edge.to]).map((rest) => [edge.id, ...rest]);
    });
}

/** The size of a smallest set that has a member of every list. */
export function smallestHittingSet(lists) {
  const fits = (rest, size) =>
    rest.length === 0 ||
    (size > 0 &&
      rest[0].some((id) =>
        fits(
          rest.filter((list) => !list.includes(id)),
          size - 1,
        ),
      ));
  const shortestFirst = lists.toSorted((left, right) => left.length - right.length);
  let size = 0;
  while (!fits(shortestFirst, size)) size++;
  return size;
}
