import { getOrCreate, Integers } from "../base/collections.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { unitSetOf } from "./unit-set.ts";

/** Names a set that is still growing. */
export type SetHandle = number;
export const EMPTY_HANDLE: SetHandle = 0;

/** The fields of a node. The last two cache its latest child and that child's unit. */
const PARENT = 0;
const UNIT = 1;
const CHILD = 2;
const CHILD_UNIT = 3;

/**
 * Grows many unit sets at once, one unit at a time, without storing a pair for each member of each set.
 *
 * A set is a node in a tree: its parent's units and one more. Sets that were equal before a unit and both gain it
 * move to the same node, so memory follows the number of distinct sets, far below the number of edges.
 */
export class SetBuilder {
  readonly #nodes = new Integers();
  readonly #finished = new Map<SetHandle, UnitSet>();

  constructor() {
    this.#nodes.pushAll([EMPTY_HANDLE, -1, EMPTY_HANDLE, -1]);
  }

  /** All additions of one unit must come together. */
  add(set: SetHandle, unit: number): SetHandle {
    const nodes = this.#nodes.values;
    if (nodes[set + CHILD_UNIT] === unit) return nodes[set + CHILD] ?? EMPTY_HANDLE;
    if (nodes[set + UNIT] === unit) return set;
    nodes[set + CHILD_UNIT] = unit;
    nodes[set + CHILD] = this.#nodes.length;
    return this.#nodes.pushAll([set, unit, EMPTY_HANDLE, -1]);
  }

  finish(set: SetHandle): UnitSet {
    return getOrCreate(this.#finished, set, () => {
      const nodes = this.#nodes.values;
      const units: number[] = [];
      for (let node = set; node !== EMPTY_HANDLE; node = nodes[node + PARENT] ?? EMPTY_HANDLE) {
        units.push(nodes[node + UNIT] ?? 0);
      }
      return unitSetOf(units);
    });
  }
}
