import { byId, Integers } from "../../base/collections.ts";
import { Evaluation, type Surroundings } from "./evaluation.ts";
import { type Token, tokenize } from "./tokens.ts";

/** Field offsets in a memo. Pairs of a macro name and its definition follow from `READS`. */
const FORMULA = 0;
/** The one profile for which the memo is valid, or `ANY_PROFILE` or `NO_PROFILE`. */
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
 * Memoizes the `#if`s and computed includes of a run. A memo stores a result with the macro definitions that it read,
 * and is valid wherever those are the same. A program refers to an expression by its last valid memo.
 */
export class Formulas {
  readonly #formulas: Formula[] = [];
  readonly #memos = new Integers();
  readonly #headerNames: string[] = [];

  /** Returns a placeholder memo that is never valid. */
  add(text: string, type: Formula["type"]): number {
    return this.#addMemo(
      this.#formulas.push({ text, type, tokens: undefined, memos: [] }) - 1,
      NO_FAMILY,
      0,
      [],
    );
  }

  /** Returns a memo with the expression's result in this context. The next call may overwrite that result. */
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

  /** Stores a result that cannot be reused, in a memo that is never valid. */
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
