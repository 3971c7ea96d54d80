import { idIn } from "../../base/collections.ts";

/** Gives each text a number, so that what belongs to it can be kept in an array. */
export class Names {
  readonly #ids = new Map<string, number>();

  get count(): number {
    return this.#ids.size;
  }

  idOf(name: string): number {
    return idIn(this.#ids, name);
  }
}
