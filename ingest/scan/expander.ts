import type { Macro } from "./macros.ts";
import { type MacroCall, type SubstitutionSetting, substitute } from "./substitute.ts";
import { type Token, withSpace } from "./tokens.ts";
import { Unsupported } from "./unsupported.ts";

export interface ExpansionSetting extends SubstitutionSetting {
  /** Undefined for a name that is not a macro, or is a built-in one. */
  macroNamed(name: string): Macro | undefined;
}

interface Context {
  readonly tokens: readonly Token[];
  /** The macro that produced these tokens. It is disabled until they are consumed. */
  readonly macro: string | undefined;
  position: number;
}

/** State shared with the nested expanders for macro arguments. */
interface Shared {
  readonly disabled: Set<string>;
  depth: number;
}

const DEEPEST_ARGUMENT = 400;

/**
 * Expands macros as gcc and clang do: with a stack of token lists, in which a macro is disabled while its own list is
 * open. Libraries like Boost.Preprocessor depend on exactly when a list is closed.
 */
export class Expander {
  readonly #setting: ExpansionSetting;
  readonly #shared: Shared;
  readonly #contexts: Context[];
  #pendingSpace = false;

  constructor(tokens: readonly Token[], setting: ExpansionSetting, shared?: Shared) {
    this.#setting = setting;
    this.#shared = shared ?? { disabled: new Set(), depth: 0 };
    this.#contexts = [{ tokens, macro: undefined, position: 0 }];
  }

  /** The next token after expansion. */
  next(): Token | undefined {
    for (let token = this.nextUnexpanded(); token !== undefined; token = this.nextUnexpanded()) {
      const macro = token.kind === "name" && !token.frozen ? this.#setting.macroNamed(token.text) : undefined;
      if (macro === undefined || (macro.parameters !== undefined && this.#peek()?.text !== "(")) return token;
      const tokens = substitute(this.#invocation(macro), this.#setting);
      this.#contexts.push({ tokens, macro: token.text, position: 0 });
      this.#shared.disabled.add(token.text);
      this.#pendingSpace = token.spaced;
    }
    return undefined;
  }

  nextUnexpanded(): Token | undefined {
    let token = this.#peek();
    const context = this.#contexts.at(-1);
    if (token === undefined || context === undefined) return undefined;
    context.position++;
    if (this.#pendingSpace) token = withSpace(token, true);
    this.#pendingSpace = false;
    return token.kind === "name" && this.#shared.disabled.has(token.text)
      ? { ...token, frozen: true }
      : token;
  }

  rest(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token !== undefined; token = this.next()) tokens.push(token);
    return tokens;
  }

  /** Closes the lists that have been read. */
  #peek(): Token | undefined {
    for (let context = this.#contexts.at(-1); context !== undefined; context = this.#contexts.at(-1)) {
      if (context.position < context.tokens.length) return context.tokens[context.position];
      if (context.macro !== undefined) this.#shared.disabled.delete(context.macro);
      this.#contexts.pop();
    }
    return undefined;
  }

  #invocation(macro: Macro): MacroCall {
    const given =
      macro.parameters === undefined ? [] : this.#readArguments(macro.parameters.length, macro.variadic);
    const expanded: (readonly Token[] | undefined)[] = [];
    return {
      macro,
      given,
      expanded: (index) => {
        expanded[index] ??= this.#expandArgument(given[index] ?? []);
        return expanded[index];
      },
    };
  }

  #readArguments(count: number, variadic: boolean): Token[][] {
    this.nextUnexpanded();
    let current: Token[] = [];
    const given = [current];
    for (let depth = 0; ; ) {
      const token = this.nextUnexpanded();
      if (token === undefined) throw new Unsupported("a macro call that is not closed");
      this.#setting.spend(1);
      if (token.text === "(") depth++;
      if (token.text === ")" && depth-- === 0) break;
      if (token.text === "," && depth === 0 && !(variadic && given.length === count)) {
        current = [];
        given.push(current);
      } else {
        current.push(token);
      }
    }
    if (count === 0 && given.length === 1 && current.length === 0) return [];
    if (given.length === count || (variadic && given.length === count - 1)) return given;
    throw new Unsupported("a macro call with the wrong number of arguments");
  }

  #expandArgument(tokens: readonly Token[]): readonly Token[] {
    if (!tokens.some((token) => token.kind === "name")) return tokens;
    if (++this.#shared.depth > DEEPEST_ARGUMENT) throw new Unsupported("macro calls nested hundreds deep");
    // Compilers differ in whether they expand such an operand.
    for (const [index, { text }] of tokens.entries()) {
      const operand =
        text === "defined" || text.startsWith("__has_") ? operandAfter(tokens, index) : undefined;
      if (operand !== undefined && this.#setting.macroNamed(operand.text) !== undefined) {
        throw new Unsupported(`${text} of a macro, inside an argument`);
      }
    }
    const expanded = new Expander(tokens, this.#setting, this.#shared).rest();
    this.#shared.depth--;
    return expanded;
  }
}

function operandAfter(tokens: readonly Token[], operator: number): Token | undefined {
  return tokens[operator + (tokens[operator + 1]?.text === "(" ? 2 : 1)];
}
