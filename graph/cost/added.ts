import { getOrCreate } from "../../base/collections.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import { hasUnit } from "../unit-set.ts";

/** By id. */
interface AddedBytes {
  /** By how much the build's input would shrink if the file were empty. */
  readonly files: Float64Array;
  /** By how much it would shrink if the include were gone. */
  readonly includes: Float64Array;
  /** What the unit reads, each file once. */
  readonly units: Float64Array;
}

const known = new WeakMap<Snapshot, AddedBytes>();

/**
 * Computed once per snapshot, from each unit's dominator tree. A file adds all that it dominates. An edge adds the same
 * as its target if all other edges into the target come from files that the target dominates, and else nothing.
 */
export function addedBytesOf(snapshot: Snapshot): AddedBytes {
  return getOrCreate(known, snapshot, () => {
    const added = {
      files: new Float64Array(snapshot.files.length),
      includes: new Float64Array(snapshot.includes.length),
      units: new Float64Array(snapshot.units.length),
    };
    const graph = new UnitGraph(snapshot);
    for (const { id, source } of snapshot.units) {
      graph.load(id, source);
      graph.findDominators();
      added.units[id] = graph.addTo(added);
    }
    return added;
  });
}

const at = (numbers: Int32Array, index: number): number => numbers[index] ?? 0;
const NONE = -1;

/** Holds one unit's graph at a time, in reused arrays: a large build has millions of unit–edge pairs. */
class UnitGraph {
  readonly #snapshot: Snapshot;
  /** A file's edges are those from `firstEdge[file]` up to `firstEdge[file + 1]`. */
  readonly #firstEdge: Int32Array;
  readonly #from: Int32Array;
  readonly #to: Int32Array;
  /** For each file, the last unit that visited it. */
  readonly #seenIn: Int32Array;
  readonly #nextOut: Int32Array;
  /** The edges of this unit into a file, as a linked list. */
  readonly #firstIn: Int32Array;
  readonly #nextIn: Int32Array;
  readonly #stack: Int32Array;
  /** The files in postorder, and each file's rank in it. The source is last. */
  readonly #files: Int32Array;
  readonly #rank: Int32Array;
  /** By rank. */
  readonly #dominator: Int32Array;
  readonly #below: Float64Array;
  #count = 0;

  constructor(snapshot: Snapshot) {
    const { files, includes } = snapshot;
    const perFile = (): Int32Array => new Int32Array(files.length + 1);
    this.#snapshot = snapshot;
    this.#from = Int32Array.from(includes, (edge) => edge.from);
    this.#to = Int32Array.from(includes, (edge) => edge.to);
    this.#firstEdge = perFile();
    for (let file = 0, edge = 0; file <= files.length; file++) {
      while (edge < includes.length && at(this.#from, edge) < file) edge++;
      this.#firstEdge[file] = edge;
    }
    this.#seenIn = perFile().fill(NONE);
    this.#nextOut = perFile();
    this.#firstIn = perFile();
    this.#nextIn = new Int32Array(includes.length);
    this.#stack = perFile();
    this.#files = perFile();
    this.#rank = perFile();
    this.#dominator = perFile();
    this.#below = new Float64Array(files.length + 1);
  }

  load(unit: number, source: number): void {
    const { includes } = this.#snapshot;
    let height = 0;
    const enter = (file: number): void => {
      this.#seenIn[file] = unit;
      this.#firstIn[file] = NONE;
      this.#nextOut[file] = at(this.#firstEdge, file);
      this.#stack[height++] = file;
    };
    this.#count = 0;
    enter(source);
    while (height > 0) {
      const file = at(this.#stack, height - 1);
      const edge = at(this.#nextOut, file);
      if (edge === at(this.#firstEdge, file + 1)) {
        height--;
        this.#rank[file] = this.#count;
        this.#files[this.#count++] = file;
        continue;
      }
      this.#nextOut[file] = edge + 1;
      const units = includes[edge]?.units;
      if (units === undefined || !hasUnit(units, unit)) continue;
      const target = at(this.#to, edge);
      if (this.#seenIn[target] !== unit) enter(target);
      this.#nextIn[edge] = at(this.#firstIn, target);
      this.#firstIn[target] = edge;
    }
  }

  /** The iteration of Cooper, Harvey and Kennedy. */
  findDominators(): void {
    const dominator = this.#dominator;
    const top = this.#count - 1;
    dominator.fill(NONE, 0, top);
    dominator[top] = top;
    for (let changed = true; changed; ) {
      changed = false;
      for (let rank = top - 1; rank >= 0; rank--) {
        let common = NONE;
        for (let edge = this.#firstInAt(rank); edge !== NONE; edge = at(this.#nextIn, edge)) {
          let other = this.#rankOfIncluder(edge);
          if (dominator[other] === NONE) continue;
          if (common === NONE) common = other;
          while (common !== other) {
            if (common < other) common = at(dominator, common);
            else other = at(dominator, other);
          }
        }
        changed ||= dominator[rank] !== common;
        dominator[rank] = common;
      }
    }
  }

  /** Returns the unit's input. */
  addTo({ files, includes }: AddedBytes): number {
    const below = this.#below.fill(0, 0, this.#count);
    let bytes = 0;
    for (let rank = 0; rank < this.#count; rank++) {
      const file = at(this.#files, rank);
      bytes = (below[rank] ?? 0) + (this.#snapshot.files[file]?.bytes ?? 0);
      files[file] = (files[file] ?? 0) + bytes;
      const parent = at(this.#dominator, rank);
      below[parent] = (below[parent] ?? 0) + bytes;
      const edge = this.#onlyEdgeInto(rank);
      if (edge !== NONE) includes[edge] = (includes[edge] ?? 0) + bytes;
    }
    return bytes;
  }

  #onlyEdgeInto(rank: number): number {
    let only = NONE;
    for (let edge = this.#firstInAt(rank); edge !== NONE; edge = at(this.#nextIn, edge)) {
      let above = this.#rankOfIncluder(edge);
      while (above < rank) above = at(this.#dominator, above);
      if (above === rank) continue;
      if (only !== NONE) return NONE;
      only = edge;
    }
    return only;
  }

  #firstInAt(rank: number): number {
    return at(this.#firstIn, at(this.#files, rank));
  }

  #rankOfIncluder(edge: number): number {
    return at(this.#rank, at(this.#from, edge));
  }
}
