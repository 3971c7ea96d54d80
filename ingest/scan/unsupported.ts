/** The scanner cannot be sure of the result, so the unit falls back to the compiler. */
export class Unsupported extends Error {
  constructor(reason: string) {
    super(reason);
    this.name = "Unsupported";
  }
}
