// The arithmetic of `#if`: every value is a signed or an unsigned 64-bit number.
import type { Language } from "./language.ts";
import type { Token } from "./tokens.ts";
import { Unsupported } from "./unsupported.ts";

export interface Value {
  readonly number: bigint;
  readonly unsigned: boolean;
}

const PRECEDENCE = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((operators, level) =>
    operators.split(" ").map((operator): [string, number] => [operator, level]),
  ),
);

const ARITHMETIC: Record<string, (left: bigint, right: bigint) => bigint | boolean> = {
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "&": (left, right) => left & right,
  "==": (left, right) => left === right,
  "!=": (left, right) => left !== right,
  "<": (left, right) => left < right,
  ">": (left, right) => left > right,
  "<=": (left, right) => left <= right,
  ">=": (left, right) => left >= right,
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
};

const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u(?:ll?)?|ll?u?)?$/i;
const ESCAPES: Record<string, number> = {
  n: 10,
  t: 9,
  r: 13,
  a: 7,
  b: 8,
  f: 12,
  v: 11,
  "\\": 92,
  "'": 39,
  '"': 34,
  "?": 63,
};
const DEEPEST_NESTING = 500;
const LONGEST_NUMBER = 100;

function wrapped(number: bigint, unsigned: boolean): Value {
  return { number: unsigned ? BigInt.asUintN(64, number) : BigInt.asIntN(64, number), unsigned };
}

export function truth(holds: boolean): Value {
  return { number: holds ? 1n : 0n, unsigned: false };
}

export function integerValue(text: string): Value {
  const [, digits, suffix = ""] = INTEGER.exec(text) ?? [];
  if (digits === undefined || digits.length > LONGEST_NUMBER)
    throw new Unsupported("a number in a condition that is not a plain integer");
  const number = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (number >= 1n << 64n) throw new Unsupported("a number of more than 64 bits");
  return { number, unsigned: /u/i.test(suffix) || number >= 1n << 63n };
}

/** For a constant of one byte, plain or with `L`. */
export function characterValue({ text }: Token, language: Language): Value {
  const wide = text.startsWith("L");
  const unsigned = wide ? language.unsignedWideChar : language.unsignedChar;
  const [, plain, octal, hexadecimal, named = ""] =
    /^L?'(?:([ -[\]-~])|\\([0-7]{1,3})|\\x([\da-fA-F]{1,2})|\\(.))'$/.exec(text) ?? [];
  const digits = octal ?? hexadecimal;
  const code =
    plain?.charCodeAt(0) ?? (digits === undefined ? ESCAPES[named] : Number.parseInt(digits, octal ? 8 : 16));
  if (code === undefined || code > 255) throw new Unsupported("a character constant of several bytes");
  return { number: unsigned || wide ? BigInt(code) : BigInt.asIntN(8, BigInt(code)), unsigned };
}

/** Evaluates a condition after macro expansion. Operators are strings. */
export function evaluate(items: readonly (Value | string)[]): boolean {
  let position = 0;
  let depth = 0;
  const expect = (operator: string): void => {
    if (items[position++] !== operator) throw new Unsupported("a malformed condition");
  };
  const descend = (): void => {
    if (++depth > DEEPEST_NESTING) throw new Unsupported("a condition nested hundreds deep");
  };

  // `live` is false in an operand that is not evaluated, where dividing by zero is no error.
  const conditional = (live: boolean): Value => {
    const test = binary(0, live);
    if (items[position] !== "?") return test;
    position++;
    descend();
    const yes = conditional(live && test.number !== 0n);
    expect(":");
    const no = conditional(live && test.number === 0n);
    depth--;
    return wrapped((test.number !== 0n ? yes : no).number, yes.unsigned || no.unsigned);
  };

  const binary = (least: number, live: boolean): Value => {
    let left = unary(live);
    for (let operator = items[position]; typeof operator === "string"; operator = items[position]) {
      const level = PRECEDENCE.get(operator) ?? -1;
      if (level < least) break;
      position++;
      const decided = operator === (left.number === 0n ? "&&" : "||");
      left = apply(operator, left, binary(level + 1, live && !decided), live);
    }
    return left;
  };

  const unary = (live: boolean): Value => {
    const item = items[position++];
    if (typeof item === "object") return item;
    descend();
    if (item === undefined || !/^[-+~!(]$/.test(item)) throw new Unsupported("a malformed condition");
    const inner = item === "(" ? conditional(live) : unary(live);
    depth--;
    if (item === "(") expect(")");
    if (item === "!") return truth(inner.number === 0n);
    return item === "-" || item === "~"
      ? wrapped(item === "-" ? -inner.number : ~inner.number, inner.unsigned)
      : inner;
  };

  const { number } = conditional(true);
  if (position < items.length) throw new Unsupported("a malformed condition");
  return number !== 0n;
}

function apply(operator: string, left: Value, right: Value, live: boolean): Value {
  if (operator === "&&") return truth(left.number !== 0n && right.number !== 0n);
  if (operator === "||") return truth(left.number !== 0n || right.number !== 0n);
  const operation = ARITHMETIC[operator];
  if (operation === undefined) {
    const inRange = right.number >= 0n && right.number < 64n;
    if (!inRange && live) throw new Unsupported("a shift by a negative count or by 64 or more");
    const count = inRange ? right.number : 0n;
    return wrapped(operator === "<<" ? left.number << count : left.number >> count, left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  if (right.number === 0n && (operator === "/" || operator === "%")) {
    // Compilers disagree on the result's type, even in an unevaluated operand.
    if (live || right.unsigned !== left.unsigned) throw new Unsupported("a division by zero");
    return left;
  }
  const result = operation(wrapped(left.number, unsigned).number, wrapped(right.number, unsigned).number);
  return typeof result === "boolean" ? truth(result) : wrapped(result, unsigned);
}
