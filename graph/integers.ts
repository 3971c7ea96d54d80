/** A list of 32-bit integers that grows, for loops that run millions of times. */
export class Integers {
  /** Replaced when the list grows. Only the first `length` count. */
  values = new Int32Array(1024);
  length = 0;

  /** Returns its place. */
  push(value: number): number {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length] = value;
    return this.length++;
  }

  /** Returns the place of the first. */
  pushAll(values: readonly number[]): number {
    for (const value of values) this.push(value);
    return this.length - values.length;
  }
}
