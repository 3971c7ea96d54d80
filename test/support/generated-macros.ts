import fc from "fast-check";

const NUMBERS = [
  "0",
  "1",
  "2",
  "7",
  "010",
  "0x1F",
  "0b11",
  "1u",
  "3UL",
  "63",
  "1'000",
  "0x7fffffffffffffff",
  "0xffffffffffffffff",
  "18446744073709551615u",
  "'a'",
  "'\\n'",
  "'\\377'",
  "L'\\0'",
  "true",
];
const OBJECTS = ["A", "B", "C", "AB", "A1"];
const BINARY = ["+", "-", "*", "&", "|", "^", "&&", "||", "==", "!=", "<", ">", "<=", ">=", "and", "bitor"];

/** Fixed macros that paste, defer, count and pick, as Boost.Preprocessor's do. */
const TOOLBOX = `#define CAT(a, b) CAT_(a, b)
#define CAT_(a, b) a ## b
#define STR(x) STR_(x)
#define STR_(x) #x
#define EMPTY()
#define DEFER(id) id EMPTY()
#define EVAL(...) __VA_ARGS__
#define THIRD(a, b, c, ...) c
#define COUNT(...) THIRD(__VA_ARGS__, 2, 1, 0)
#define SUM(a, ...) (a __VA_OPT__(+ COUNT(__VA_ARGS__)))
#define MORE(a, rest...) COUNT(a, ## rest)
#define AGAIN(x) x + AGAIN_
#define AGAIN_(x) x * AGAIN
#define F(x) x
#define G(x, y) x - y
`;

/** `parameters` may be used as operands. `defined` stands only in conditions, since in a macro it is undefined behaviour. */
function expression(parameters, inCondition) {
  const leaf = fc.constantFrom(...NUMBERS, ...OBJECTS, ...OBJECTS, "unknown", ...parameters, ...parameters);
  return fc.letrec((tie) => {
    const inner = tie("it");
    const text = (parts, make) => fc.tuple(...parts).map((values) => make(...values));
    return {
      it: fc.oneof(
        { maxDepth: 3 },
        leaf,
        text(
          [inner, fc.constantFrom(...BINARY), inner],
          (left, operator, right) => `${left} ${operator} ${right}`,
        ),
        text(
          [inner, fc.constantFrom("/ 3", "% 5", "/ -2", "/ 2u", "<< 3", ">> 1", ">> 63", "<< 63")],
          (left, rest) => `((${left}) ${rest})`,
        ),
        text(
          [fc.constantFrom("-", "~", "!", "not"), inner],
          (operator, operand) => `${operator} (${operand})`,
        ),
        text([inner, inner, inner], (test, yes, no) => `(${test} ? ${yes} : ${no})`),
        text(
          [fc.constantFrom("SUM", "MORE", "COUNT"), fc.array(inner, { minLength: 1, maxLength: 2 })],
          (name, list) => `${name}(${list.join(", ")})`,
        ),
        text([fc.constantFrom("A, B", "A, 1", "A, ", ", C", "1, 0", "B, _")], (pair) => `CAT_(${pair})`),
        text([inner, inner], (first, second) => `AGAIN(${first})(${second})`),
        text([inner], (operand) => `EVAL(DEFER(SUM)(${operand}))`),
        ...(parameters.length === 0 && inCondition
          ? [
              text([inner], (operand) => `F(${operand})`),
              text([inner, inner], (left, right) => `G(${left}, ${right})`),
            ]
          : []),
      ),
    };
  }).it;
}

const object = fc.constantFrom(...OBJECTS);
const condition = fc.oneof(
  { weight: 4, arbitrary: expression([], true) },
  fc
    .tuple(object, expression([], true))
    .map(([name, rest]) => `defined(${name}) != !defined ${name} + (${rest})`),
  fc.constantFrom(
    "__has_builtin(__builtin_expect)",
    "__has_builtin(nothing)",
    "__has_attribute(packed)",
    "__has_cpp_attribute(nodiscard) > 201700",
    "__has_include(STR(CAT(y, es).h))",
    "__has_include(<none.h>)",
  ),
);

const statement = fc.oneof(
  {
    weight: 5,
    arbitrary: fc
      .tuple(condition, condition)
      .map(
        ([first, second]) =>
          `#if ${first}\n#include "yes.h"\n#elif ${second}\n#include "yes.h"\n#else\n#include "no.h"\n#endif`,
      ),
  },
  // The low bits of a value, and its sign, each give an edge of their own.
  {
    weight: 3,
    arbitrary: expression([], true).map((value) =>
      ["& 1", "& 2", "& 4", "< 0", "* 0 - 1 > 0"]
        .map((test) => `#if (${value}) ${test}\n#include "yes.h"\n#endif`)
        .join("\n"),
    ),
  },
  {
    weight: 2,
    arbitrary: fc
      .tuple(object, expression([], false))
      .map(([name, body]) => `#undef ${name}\n#define ${name} ${body}`),
  },
  expression(["x"], false).map((body) => `#undef F\n#define F(x) ${body}`),
  expression(["x", "y"], false).map((body) => `#undef G\n#define G(x, \\\n y) /* two\nlines */ ${body}`),
  object.map((name) => `#undef ${name}`),
  fc.tuple(fc.constantFrom("push", "pop"), object).map(([verb, name]) => `#pragma ${verb}_macro("${name}")`),
  fc
    .tuple(object, object)
    .map(([first, second]) => `#ifdef ${first}\n#elifndef ${second}\n#include "no.h"\n#endif`),
  fc.constantFrom(
    "#include STR(CAT(y, es).h)",
    "#include EVAL(DEFER(STR)(./no.h))",
    "#define ANGLED(x) <x.h>\n#include ANGLED(yes)",
  ),
);

/** C++ sources that define macros and choose between `yes.h` and `no.h` by them. */
export const generatedMacros = fc
  .array(statement, { minLength: 25, maxLength: 25 })
  .map((statements) => `${TOOLBOX}${statements.join("\n")}\n`);
