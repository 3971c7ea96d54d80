import type { Macro } from "./macros.ts";
import { type Token, token, tokenize, withSpace } from "./tokens.ts";
import { Unsupported } from "./unsupported.ts";

export interface MacroCall {
  readonly macro: Macro;
  /** The arguments as written. The variadic one is absent if no comma precedes it. */
  readonly given: readonly (readonly Token[])[];
  expanded(index: number): readonly Token[];
}

export interface SubstitutionSetting {
  /** Whether `__VA_OPT__` is an operator. */
  hasVaOpt(): boolean;
  /** Counts the tokens produced, and the characters produced by `#` and `##`. Throws at the limit. */
  spend(amount: number): void;
}

/** The placemarker: an empty argument during token pasting. */
const PLACEMARKER = token("punctuation", "");

/** Substitutes the arguments into a macro's body, and applies `#`, `##` and `__VA_OPT__`. */
export function substitute(call: MacroCall, setting: SubstitutionSetting): Token[] {
  const result: Token[] = [];
  let spaced = false;
  for (const piece of replace(call.macro.body, call, setting)) {
    if (piece.text !== "") result.push(withSpace(piece, result.length > 0 && (spaced || piece.spaced)));
    spaced = piece.text === "" && (spaced || piece.spaced);
  }
  return result;
}

function replace(body: readonly Token[], call: MacroCall, setting: SubstitutionSetting): Token[] {
  const result: Token[] = [];
  let pastes = false;
  for (let index = 0; index < body.length; ) {
    if (body[index]?.text === "##" && !pastes) {
      if (index === 0 || index === body.length - 1) throw new Unsupported("## at the end of a macro");
      pastes = true;
      index++;
      continue;
    }
    if (pastes && result.at(-1)?.text === "," && isVariableArgument(body[index], call)) {
      pastes = false;
      if (swallowsComma(call)) result.pop();
    }
    const { tokens, end } = operand(body, index, call, setting);
    const [first = PLACEMARKER, ...others] = tokens;
    const left = pastes ? result.pop() : undefined;
    setting.spend(1 + others.length + (left === undefined ? 0 : left.text.length + first.text.length));
    result.push(left === undefined ? withSpace(first, body[index]?.spaced ?? false) : paste(left, first));
    for (const other of others) result.push(other);
    pastes = false;
    index = end;
  }
  return result;
}

/** The replacement for the operand that starts at `index`, and where that operand ends. */
function operand(
  body: readonly Token[],
  index: number,
  call: MacroCall,
  setting: SubstitutionSetting,
): { tokens: readonly Token[]; end: number } {
  const { parameters, variadic } = call.macro;
  const current = body[index] ?? PLACEMARKER;
  if (parameters === undefined) return { tokens: [current], end: index + 1 };
  if (current.text === "#") {
    const quoted = call.given[parameters.indexOf(body[index + 1]?.text ?? "")];
    if (quoted !== undefined || isVariableArgument(body[index + 1], call)) {
      for (const { text } of quoted ?? []) setting.spend(text.length);
      return { tokens: [stringize(quoted ?? [])], end: index + 2 };
    }
    throw new Unsupported("# before something that is not a parameter");
  }
  if (current.text === "__VA_OPT__") {
    if (!variadic || !setting.hasVaOpt()) throw new Unsupported("__VA_OPT__ where it is not an operator");
    const end = closingBracket(body, index + 1) + 1;
    if (body[index - 1]?.text === "##" || body[end]?.text === "##")
      throw new Unsupported("## beside __VA_OPT__");
    const present = call.expanded(parameters.length - 1).length > 0;
    return { tokens: present ? replace(body.slice(index + 2, end - 1), call, setting) : [], end };
  }
  const parameter = parameters.indexOf(current.text);
  if (parameter === -1) return { tokens: [current], end: index + 1 };
  const isPasted = body[index - 1]?.text === "##" || body[index + 1]?.text === "##";
  return { tokens: isPasted ? (call.given[parameter] ?? []) : call.expanded(parameter), end: index + 1 };
}

function isVariableArgument(name: Token | undefined, { macro }: MacroCall): boolean {
  return macro.variadic && name?.text === macro.parameters?.at(-1);
}

/** `, ## __VA_ARGS__` loses its comma when that argument is absent. For an empty one it depends on the compiler. */
function swallowsComma({ macro, given }: MacroCall): boolean {
  const variable = given[(macro.parameters?.length ?? 0) - 1];
  if (variable?.length === 0) throw new Unsupported("`, ##` before an empty argument");
  return variable === undefined;
}

function closingBracket(body: readonly Token[], opening: number): number {
  let depth = 0;
  for (let index = opening; index < body.length && body[opening]?.text === "("; index++) {
    if (body[index]?.text === "__VA_OPT__") break;
    if (body[index]?.text === "(") depth++;
    if (body[index]?.text === ")" && --depth === 0) return index;
  }
  throw new Unsupported("__VA_OPT__ without its brackets, or inside another");
}

function paste(left: Token, right: Token): Token {
  if (right.text === "") return left;
  if (left.text === "") return withSpace(right, left.spaced);
  const text = left.text + right.text;
  if (left.kind === "name" && /^\w+$/.test(right.text)) return token("name", text, left.spaced);
  const [joined] = tokenize(text);
  if (joined?.text !== text) throw new Unsupported("## that gives no single token");
  return withSpace(joined, left.spaced);
}

function stringize(tokens: readonly Token[]): Token {
  const texts = tokens.map(({ kind, text, spaced }, index) => {
    const escaped = kind === "string" || kind === "character" ? text.replace(/["\\]/g, "\\$&") : text;
    return spaced && index > 0 ? ` ${escaped}` : escaped;
  });
  return token("string", `"${texts.join("")}"`);
}
