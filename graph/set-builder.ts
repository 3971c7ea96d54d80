import type { UnitSet } from "../schema/unit-set.ts";
import { byId, remember } from "./lookup.ts";
import { unitSetOf } from "./unit-set.ts";

/** Names a set that is still growing. */
export type SetHandle = number;
export const EMPTY_HANDLE: SetHandle = 0;

/**
 * Grows many unit sets at once, one unit at a time, without storing a pair for each member of each set.
 *
 * A set is a node in a tree: its parent's units and one more. Sets that were equal before a unit and both gain it
 * move to the same node, so memory follows the number of distinct sets, far below the number of edges.
 */
export class SetBuilder {
  readonly #parents: number[] = [EMPTY_HANDLE];
  readonly #units: number[] = [-1];
  readonly #childrenForUnit = new Map<SetHandle, SetHandle>();
  readonly #finished = new Map<SetHandle, UnitSet>();
  #unit = -1;

  /** All additions of one unit must come together. */
  add(set: SetHandle, unit: number): SetHandle {
    if (unit !== this.#unit) {
      this.#unit = unit;
      this.#childrenForUnit.clear();
    }
    if (this.#units[set] === unit) return set;
    let child = this.#childrenForUnit.get(set);
    if (child === undefined) {
      child = this.#parents.push(set) - 1;
      this.#units.push(unit);
      this.#childrenForUnit.set(set, child);
    }
    return child;
  }

  finish(set: SetHandle): UnitSet {
    return remember(this.#finished, set, () => {
      const units: number[] = [];
      for (let node = set; node !== EMPTY_HANDLE; node = byId(this.#parents, node)) {
        units.push(byId(this.#units, node));
      }
      return unitSetOf(units);
    });
  }
}
