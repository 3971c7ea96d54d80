import { LimitExceeded } from "../../toolchain/process/limits.ts";
import { characterValue, evaluate, integerValue, truth, type Value } from "./arithmetic.ts";
import { Expander, type ExpansionSetting } from "./expander.ts";
import type { Language } from "./language.ts";
import { BUILT_IN, type DefinitionId, type Macro, type MacroTable, UNDEFINED } from "./macros.ts";
import type { Token } from "./tokens.ts";
import { Unsupported } from "./unsupported.ts";

/** The state of the translation unit in which a condition or a computed include is evaluated. */
export interface EvaluationContext {
  readonly profileId: number;
  readonly language: Language;
  readonly macros: MacroTable;
  /** The compiler's value for something like `__has_builtin(x)`; undefined if it has not been asked yet. */
  answer(query: string): string | undefined;
  hasInclude(spelling: string, isIncludeNext: boolean): boolean;
  /** Counts tokens against the unit's work limit. */
  spend(tokens: number): void;
}

const MAX_TOKENS = 2_000_000;

const NAMED_OPERATORS = new Map(
  Object.entries({
    and: "&&",
    or: "||",
    not: "!",
    not_eq: "!=",
    bitand: "&",
    bitor: "|",
    xor: "^",
    compl: "~",
  }),
);

/** One evaluation of a condition or a computed include. Records the macros that it reads. */
export class Evaluation implements ExpansionSetting {
  readonly reads = new Map<number, DefinitionId>();
  usedLanguage = false;
  repeatable = true;
  readonly #context: EvaluationContext;
  readonly #expander: Expander;
  #tokensLeft = MAX_TOKENS;

  constructor(tokens: readonly Token[], context: EvaluationContext) {
    this.#context = context;
    this.#expander = new Expander(tokens, this);
    this.spend(tokens.length);
  }

  spend(amount: number): void {
    this.#tokensLeft -= amount;
    if (this.#tokensLeft < 0) throw new LimitExceeded("a directive expands to more than two million tokens");
    this.#context.spend(amount);
  }

  macroNamed(name: string): Macro | undefined {
    const definition = this.#definitionOf(name);
    return definition > BUILT_IN ? this.#context.macros.definitions.macro(definition) : undefined;
  }

  hasVaOpt(): boolean {
    return this.#language().vaOpt;
  }

  condition(): boolean {
    const items: (Value | string)[] = [];
    for (let next = this.#expander.next(); next !== undefined; next = this.#expander.next()) {
      items.push(this.#item(next));
    }
    return evaluate(items);
  }

  headerName(): string {
    const first = this.#expander.next();
    if (first?.kind === "header") return first.text;
    let spelling = first?.text ?? "";
    for (let next = first; first?.text === "<" && !next?.text.endsWith(">"); ) {
      next = this.#expander.next();
      if (next === undefined || next.spaced)
        throw new Unsupported("a computed header name with a space or no end");
      spelling += next.text;
    }
    // Compilers differ in the spaces that they put in a name, and the scanner does not compute `__LINE__` and the like.
    if (!/^["<][^\s\\]+[">]$/.test(spelling) || /__(LINE|COUNTER|FILE)__/.test(spelling)) {
      throw new Unsupported("a computed header name that is not plain");
    }
    return spelling;
  }

  #item(token: Token): Value | string {
    const { kind, text } = token;
    if (kind === "character") return characterValue(token, this.#language());
    if (kind === "number") {
      return integerValue(
        text.includes("'") && this.#language().lexing.digitSeparators ? text.replaceAll("'", "") : text,
      );
    }
    if (kind !== "name") return text;
    if (/[\x80-\xff]/.test(text)) throw new Unsupported("a name beyond ASCII in a condition");
    if (text === "defined") return this.#defined();
    if (this.#definitionOf(text) === BUILT_IN) return this.#builtIn(text);
    const operator = NAMED_OPERATORS.get(text);
    if (operator !== undefined && this.#language().namedOperators) return operator;
    return truth(text === "true" && this.#language().trueIsOne);
  }

  #defined(): Value {
    const first = this.#expander.nextUnexpanded();
    const name = first?.text === "(" ? this.#expander.nextUnexpanded() : first;
    if (name?.kind !== "name" || (name !== first && this.#expander.nextUnexpanded()?.text !== ")")) {
      throw new Unsupported("a malformed `defined`");
    }
    return truth(this.#definitionOf(name.text) !== UNDEFINED);
  }

  #builtIn(name: string): Value {
    if (name === "__FLT_EVAL_METHOD__") return this.#ask(name);
    if (!/^__(has_(?!embed)|is_|building_)/.test(name) || this.#expander.nextUnexpanded()?.text !== "(") {
      throw new Unsupported(`${name} in a condition`);
    }
    if (!name.startsWith("__has_include")) return this.#ask(`${name}(${this.#operandOf(name)})`);
    const spelling = this.headerName();
    if (this.#expander.next()?.text !== ")") throw new Unsupported("a malformed __has_include");
    this.repeatable = false;
    return truth(this.#context.hasInclude(spelling, name === "__has_include_next"));
  }

  /** Reads up to the closing parenthesis. gcc expands the operand; clang does so only for attributes. */
  #operandOf(name: string): string {
    const { compiler, major } = this.#language();
    const expands = compiler === "gcc" || (name.endsWith("_attribute") && major >= 14);
    let operand = "";
    for (;;) {
      const next = expands ? this.#expander.next() : this.#expander.nextUnexpanded();
      if (next?.text === ")") return operand;
      if (next === undefined || next.text === "(") throw new Unsupported(`a malformed ${name}`);
      operand += next.spaced && operand !== "" ? ` ${next.text}` : next.text;
    }
  }

  /** Without an answer the scan continues only to collect more queries, and its result is discarded. */
  #ask(query: string): Value {
    this.#language();
    const answer = this.#context.answer(query);
    if (answer === undefined) this.repeatable = false;
    const { number, unsigned } = integerValue(answer?.replace(/^-/, "") ?? "1");
    return { number: answer?.startsWith("-") ? -number : number, unsigned };
  }

  #definitionOf(name: string): DefinitionId {
    const { macros } = this.#context;
    const id = macros.definitions.names.idOf(name);
    const definition = macros.get(id);
    this.reads.set(id, definition);
    return definition;
  }

  #language(): Language {
    this.usedLanguage = true;
    return this.#context.language;
  }
}
