import { byId, Integers } from "../../base/collections.ts";
import { Evaluation, type EvaluationContext } from "./evaluation.ts";
import { type Token, tokenize } from "./tokens.ts";

/** Field offsets in a memo. Pairs of a macro name and its definition follow from `READS`. */
const EXPRESSION = 0;
/** The one profile for which the memo is valid, or `ANY_PROFILE` or `NO_PROFILE`. */
const PROFILE = 1;
const RESULT = 2;
const END = 3;
const READS = 4;

const ANY_PROFILE = -1;
const NO_PROFILE = -2;
const MAX_MEMOS = 16;

interface Expression {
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
export class Expressions {
  readonly #expressions: Expression[] = [];
  readonly #memos = new Integers();
  readonly #headerNames: string[] = [];

  /** Returns a placeholder memo that is never valid. */
  add(text: string, type: Expression["type"]): number {
    return this.#addMemo(
      this.#expressions.push({ text, type, tokens: undefined, memos: [] }) - 1,
      NO_PROFILE,
      0,
      [],
    );
  }

  /** Returns a memo with the expression's result in this context. The next call may overwrite that result. */
  refresh(memo: number, context: EvaluationContext): number {
    if (this.#holds(memo, context)) return memo;
    const id = this.#memos.values[memo + EXPRESSION] ?? 0;
    const expression = byId(this.#expressions, id);
    const earlier = expression.memos.find((other) => this.#holds(other, context));
    if (earlier !== undefined) return earlier;

    expression.tokens ??= tokenize(expression.text, "condition");
    const evaluation = new Evaluation(expression.tokens, context);
    const result =
      expression.type === "condition"
        ? Number(evaluation.condition())
        : this.#headerNames.push(evaluation.headerName()) - 1;
    if (!evaluation.repeatable) return this.#singleUse(memo, id, result);
    const profile = evaluation.usedLanguage ? context.profileId : ANY_PROFILE;
    expression.memos.unshift(this.#addMemo(id, profile, result, [...evaluation.reads].flat()));
    expression.memos.length = Math.min(expression.memos.length, MAX_MEMOS);
    return byId(expression.memos, 0);
  }

  isTrue(memo: number): boolean {
    return this.#memos.values[memo + RESULT] === 1;
  }

  /** With one character for each byte. */
  headerName(memo: number): string {
    return byId(this.#headerNames, this.#memos.values[memo + RESULT] ?? 0);
  }

  #holds(memo: number, { profileId, macros: { slots } }: EvaluationContext): boolean {
    const memos = this.#memos.values;
    if (memos[memo + PROFILE] !== ANY_PROFILE && memos[memo + PROFILE] !== profileId) return false;
    const end = memos[memo + END] ?? 0;
    for (let read = memo + READS; read < end; read += 2) {
      if ((slots[memos[read] ?? 0] ?? 0) !== memos[read + 1]) return false;
    }
    return true;
  }

  /** Stores a result that cannot be reused, in a memo that is never valid. */
  #singleUse(memo: number, expression: number, result: number): number {
    if (this.#memos.values[memo + PROFILE] !== NO_PROFILE)
      return this.#addMemo(expression, NO_PROFILE, result, []);
    this.#memos.values[memo + RESULT] = result;
    return memo;
  }

  #addMemo(expression: number, profile: number, result: number, reads: readonly number[]): number {
    return this.#memos.pushAll([
      expression,
      profile,
      result,
      this.#memos.length + READS + reads.length,
      ...reads,
    ]);
  }
}
