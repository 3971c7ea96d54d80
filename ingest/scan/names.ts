import { idIn } from "../../base/collections.ts";

/** Interns strings as consecutive integers, for use as array indexes. */
export class Names {
  readonly #ids = new Map<string, number>();

  get count(): number {
    return this.#ids.size;
  }

  idOf(name: string): number {
    return idIn(this.#ids, name);
  }
}
