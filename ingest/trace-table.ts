import { byId, getOrCreate, Integers } from "../base/collections.ts";
import { EMPTY_HANDLE, SetBuilder, type SetHandle } from "../graph/set-builder.ts";
import { NO_UNITS, unite } from "../graph/unit-set.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import type { NumberedTrace, Search, Trace, TracedInclude } from "../toolchain/dialects/trace.ts";

/** A trace without its edges. */
export interface UnitOutcome extends Omit<Trace, "includes"> {
  /** False if only the scanner traced the unit. */
  readonly byCompiler: boolean;
}

export interface TableEdge {
  readonly include: TracedInclude;
  readonly units: UnitSet;
}

/** The traces of many units, each distinct edge once. A unit is its command's position in the run. */
export interface Traces {
  /** Undefined for a unit that is still to be traced. */
  readonly outcomes: readonly (UnitOutcome | undefined)[];
  readonly edges: readonly TableEdge[];
}

interface Row extends TableEdge {
  readonly position: number;
}

/** Keyed by the directive's file and line. */
type RowsByPlace = Map<string, Map<number | null, Row[]>>;

/** Merges traces as they arrive, so that none has to stay in memory. */
export class TraceTable {
  readonly #outcomes: (UnitOutcome | undefined)[];
  readonly #searches = new Map<string, Search>();
  readonly #sets = new SetBuilder();
  /** Each row's `units` are those that it had when the table was created. */
  readonly #rows: Row[] = [];
  /** For each row, the handle of the units added since. */
  readonly #added = new Integers();
  /** The row of each `NumberedTrace` edge id, or -1. All such traces must share one edge list. */
  readonly #rowOfId = new Integers();
  #rowsByPlace: RowsByPlace | undefined;

  constructor({ outcomes, edges }: Traces) {
    this.#outcomes = [...outcomes];
    for (const { include, units } of edges) this.#addRow(include, units);
  }

  add(unit: number, trace: Trace | NumberedTrace, byCompiler: boolean): void {
    // Copy them: they are slices of the compiler's stderr, and would keep all of it in memory.
    const problems = trace.problems.length === 0 ? trace.problems : structuredClone(trace.problems);
    const text = trace.search && JSON.stringify(trace.search);
    const search = text === undefined ? undefined : getOrCreate(this.#searches, text, () => JSON.parse(text));
    this.#outcomes[unit] = { status: trace.status, problems, search, byCompiler };
    for (const include of trace.includes) this.#addTo(this.#rowFor(include), unit);
    if (!("edgeIds" in trace)) return;
    while (this.#rowOfId.length < trace.edges.length) this.#rowOfId.push(-1);
    const rows = this.#rowOfId.values;
    for (const id of trace.edgeIds) {
      if (rows[id] === -1) rows[id] = this.#rowFor(byId(trace.edges, id));
      this.#addTo(rows[id] ?? 0, unit);
    }
  }

  traces(): Traces {
    const joined = new Map<UnitSet, Map<SetHandle, UnitSet>>();
    const unitsOf = ({ units: earlier, position }: Row): UnitSet => {
      const added = this.#added.values[position] ?? EMPTY_HANDLE;
      if (added === EMPTY_HANDLE) return earlier;
      const withEarlier = getOrCreate(joined, earlier, () => new Map<SetHandle, UnitSet>());
      return getOrCreate(withEarlier, added, () => unite([earlier, this.#sets.finish(added)]));
    };
    return {
      outcomes: [...this.#outcomes],
      edges: this.#rows.map((row) => ({ include: row.include, units: unitsOf(row) })),
    };
  }

  #addTo(row: number, unit: number): void {
    const added = this.#added.values;
    added[row] = this.#sets.add(added[row] ?? EMPTY_HANDLE, unit);
  }

  #addRow(include: TracedInclude, units: UnitSet): Row {
    const row = { include, units, position: this.#added.push(EMPTY_HANDLE) };
    this.#rows.push(row);
    return row;
  }

  #rowFor(include: TracedInclude): number {
    if (this.#rowsByPlace === undefined) {
      this.#rowsByPlace = new Map();
      for (const row of this.#rows) rowsAt(this.#rowsByPlace, row.include).push(row);
    }
    const rows = rowsAt(this.#rowsByPlace, include);
    let row = rows.find(
      ({ include: other }) =>
        other.to === include.to && isSameDirective(other, include) && other.system === include.system,
    );
    if (row === undefined) {
      row = this.#addRow(include, NO_UNITS);
      rows.push(row);
    }
    return row.position;
  }
}

function rowsAt(rows: RowsByPlace, { from, line }: TracedInclude): Row[] {
  return getOrCreate(
    getOrCreate(rows, from, () => new Map<number | null, Row[]>()),
    line,
    (): Row[] => [],
  );
}

/** For two edges between the same ends. */
export function isSameDirective(left: TracedInclude, right: TracedInclude): boolean {
  return (
    left.line === right.line &&
    left.spelling === right.spelling &&
    left.kind === right.kind &&
    left.missing === right.missing
  );
}
