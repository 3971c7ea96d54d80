/** Gives each text a number, so that what belongs to it can be kept in an array. */
export class Names {
  readonly #ids = new Map<string, number>();

  get count(): number {
    return this.#ids.size;
  }

  idOf(name: string): number {
    let id = this.#ids.get(name);
    if (id === undefined) {
      id = this.#ids.size;
      this.#ids.set(name, id);
    }
    return id;
  }
}
