import { byId, Integers } from "../../base/collections.ts";
import { Evaluation, type Surroundings } from "./evaluation.ts";
import { type Token, tokenize } from "./tokens.ts";

/** The fields of a memo. Pairs of a name and the definition that it had follow. */
const FORMULA = 0;
/** The family for which alone the memo holds, `ANY_FAMILY` or `NO_FAMILY`. */
const FAMILY = 1;
const RESULT = 2;
const END = 3;
const READS = 4;

const ANY_FAMILY = -1;
const NO_FAMILY = -2;
const MOST_MEMOS = 16;

interface Formula {
  readonly text: string;
  readonly type: "condition" | "header name";
  tokens: readonly Token[] | undefined;
  /** The latest first. */
  readonly memos: number[];
}

/**
 * The `#if`s and computed includes of a run. Each result is kept as a memo, with the definitions that it read, and
 * holds wherever those are the same. A program refers to a formula by the memo that held last.
 */
export class Formulas {
  readonly #formulas: Formula[] = [];
  readonly #memos = new Integers();
  readonly #headerNames: string[] = [];

  /** Returns a memo that never holds. */
  add(text: string, type: Formula["type"]): number {
    return this.#addMemo(
      this.#formulas.push({ text, type, tokens: undefined, memos: [] }) - 1,
      NO_FAMILY,
      0,
      [],
    );
  }

  /** A memo of the same formula with the result that it has here. Read that result at once. */
  refresh(memo: number, surroundings: Surroundings): number {
    if (this.#holds(memo, surroundings)) return memo;
    const id = this.#memos.values[memo + FORMULA] ?? 0;
    const formula = byId(this.#formulas, id);
    const earlier = formula.memos.find((other) => this.#holds(other, surroundings));
    if (earlier !== undefined) return earlier;

    formula.tokens ??= tokenize(formula.text, "condition");
    const reading = new Evaluation(formula.tokens, surroundings);
    const result =
      formula.type === "condition"
        ? Number(reading.condition())
        : this.#headerNames.push(reading.headerName()) - 1;
    if (!reading.repeatable) return this.#passing(memo, id, result);
    const family = reading.usedLanguage ? surroundings.familyId : ANY_FAMILY;
    formula.memos.unshift(this.#addMemo(id, family, result, [...reading.reads].flat()));
    formula.memos.length = Math.min(formula.memos.length, MOST_MEMOS);
    return byId(formula.memos, 0);
  }

  isTrue(memo: number): boolean {
    return this.#memos.values[memo + RESULT] === 1;
  }

  /** With one character for each byte. */
  headerName(memo: number): string {
    return byId(this.#headerNames, this.#memos.values[memo + RESULT] ?? 0);
  }

  #holds(memo: number, { familyId, macros: { slots } }: Surroundings): boolean {
    const memos = this.#memos.values;
    if (memos[memo + FAMILY] !== ANY_FAMILY && memos[memo + FAMILY] !== familyId) return false;
    const end = memos[memo + END] ?? 0;
    for (let read = memo + READS; read < end; read += 2) {
      if ((slots[memos[read] ?? 0] ?? 0) !== memos[read + 1]) return false;
    }
    return true;
  }

  /** Carries a result that cannot be used again, in a memo that never holds. */
  #passing(memo: number, formula: number, result: number): number {
    if (this.#memos.values[memo + FAMILY] !== NO_FAMILY) return this.#addMemo(formula, NO_FAMILY, result, []);
    this.#memos.values[memo + RESULT] = result;
    return memo;
  }

  #addMemo(formula: number, family: number, result: number, reads: readonly number[]): number {
    return this.#memos.pushAll([
      formula,
      family,
      result,
      this.#memos.length + READS + reads.length,
      ...reads,
    ]);
  }
}
