import fc from "fast-check";
import { assemble } from "../../graph/assemble.ts";
import { hasUnit, unitSetOf } from "../../graph/unit-set.ts";

/**
 * A snapshot from `{ "src/a.c": ["src/a.c>a.h", "a.h>b.h"] }`: for each unit its source and the edges that it
 * executed. `src/a.c#2` is another unit of that source. `traits` gives files their `bytes` and the like, by path.
 */
export function snapshotOf(units, traits = {}) {
  const sources = Object.keys(units).map((key) => key.split("#")[0]);
  const executed = Object.values(units);
  const edges = [...new Set(executed.flat())];
  const paths = [...new Set([...sources, ...edges.flatMap((edge) => edge.split(">"))])];
  return assemble({
    root: "/project",
    createdAt: "2026-01-01T00:00:00.000Z",
    skipped: 0,
    files: paths.map((path) => ({
      path,
      system: false,
      missing: false,
      bytes: 100,
      lines: 10,
      ...traits[path],
    })),
    units: Object.keys(units).map((key, index) => ({
      source: paths.indexOf(sources[index]),
      object: `build/${key}.o`,
      directory: "/project",
      arguments: ["cc", "-c", sources[index]],
      environment: [],
      status: "ok",
    })),
    includes: edges.map((edge, index) => {
      const [from, to] = edge.split(">");
      return {
        from: paths.indexOf(from),
        to: paths.indexOf(to),
        line: index + 1,
        spelling: `"${to}"`,
        kind: "include",
        units: unitSetOf([...executed.keys()].filter((unit) => executed[unit].includes(edge))),
      };
    }),
    diagnostics: [],
  });
}

/** Snapshots with cycles, in which each unit executes its own part of a shared set of edges. */
export const generatedGraph = fc
  .record({
    edges: fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { minLength: 8, maxLength: 30, size: "max" }),
    bytes: fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 10, maxLength: 10 }),
    units: fc.array(
      fc.record({
        source: fc.nat(5),
        first: fc.array(fc.nat(9), { maxLength: 3 }),
        skips: fc.array(fc.nat(29), { maxLength: 20, size: "max" }),
      }),
      { minLength: 1, maxLength: 80, size: "max" },
    ),
  })
  .map(({ edges, bytes, units }) => {
    const header = (index) => `inc/${index % 2 ? "odd" : "even"}/h${index}.h`;
    const entries = units.map(({ source, first, skips }, index) => {
      const reached = new Set(first);
      const executed = first.map((to) => `src/s${source}.c>${header(to)}`);
      for (const file of reached) {
        for (const [position, [from, to]] of edges.entries()) {
          if (from !== file || skips.includes(position)) continue;
          reached.add(to);
          executed.push(`${header(from)}>${header(to)}`);
        }
      }
      return [`src/s${source}.c#${index}`, executed];
    });
    return snapshotOf(
      Object.fromEntries(entries),
      Object.fromEntries(bytes.map((size, index) => [header(index), { bytes: size }])),
    );
  });

/** Reachability by its definition: a plain search in each unit's own graph. */
export function reachByBruteForce(snapshot, start, direction, { depth = Infinity, unit = undefined } = {}) {
  const [near, far] = direction === "includes" ? ["from", "to"] : ["to", "from"];
  const all = new Set();
  for (const { id } of snapshot.units.filter((it) => unit === undefined || it.id === unit)) {
    const edges = snapshot.includes.filter((edge) => hasUnit(edge.units, id));
    const seen = new Set();
    let level = [start];
    for (let steps = 0; steps < depth && level.length > 0; steps++) {
      level = edges
        .filter((edge) => level.includes(edge[near]) && !seen.has(edge[far]))
        .map((edge) => edge[far]);
      for (const file of level) seen.add(file);
    }
    for (const file of seen) all.add(file);
  }
  return [...all].sort((left, right) => left - right);
}
