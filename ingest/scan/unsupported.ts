/** The scanner met something whose outcome it cannot be sure of. The unit then goes to the compiler. */
export class Unsupported extends Error {
  constructor(reason: string) {
    super(reason);
    this.name = "Unsupported";
  }
}
