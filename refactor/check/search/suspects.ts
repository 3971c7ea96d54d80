import type { DeclarationKind } from "../../../toolchain/source/declarations.ts";
import { codeWords, isName, lex } from "../../../toolchain/source/lexer.ts";

/** A name whose missing declaration may have caused an error. */
export interface Suspect {
  readonly name: string;
  readonly kinds: readonly DeclarationKind[];
  /** Whether it is written with `std::`. */
  readonly inStd: boolean;
  /** True if the compiler names it, false if it is only near the error. */
  readonly blamed: boolean;
}

const NAME = `['"]([^'"]+)['"]`;
/** How gcc and clang say that a name is unknown. */
const UNDECLARED = new RegExp(
  [
    `(?:unknown type name|undeclared (?:identifier|(?:library )?function)|declaration of (?:library )?function|'int' in declaration of|no arguments to|no (?:type|template) named) ${NAME}`,
    `no member named ${NAME} in (?:the global )?namespace`,
    `^${NAME} (?:undeclared|was not declared|has not been declared|(?:in namespace \\S+ )?does not name a|is not a member of|is not a (?:class )?template|is not defined)`,
  ].join("|"),
);
const INCOMPLETE =
  /incomplete|undefined (?:type|template)|storage size of|declared inside parameter list|will not be visible/;
const TYPE_IN_MESSAGE = /(?:type|template|aka|declaration of|^|aggregate|variable) ?'([^']+)'/g;
const INVISIBLE = /'((?:struct|union) \w+)' (?:declared inside parameter list|will not be visible)/;
const UNTYPED_PARAMETER = /^(parameter names \(without types\)|a parameter list without types)/;
const TAG_KEYWORD = /^(struct|union|enum|class)$/;

/** Whether an error is of a kind that a missing declaration causes. */
export function isAboutDeclaration(message: string): boolean {
  return UNDECLARED.test(message) || INCOMPLETE.test(message) || UNTYPED_PARAMETER.test(message);
}

/** The forward declaration that would fix an error, if one is enough. */
export function forwardDeclarationFor(message: string): string | undefined {
  const tag = INVISIBLE.exec(message)?.[1];
  return tag && `${tag};`;
}

/** The headers that an error names, as in `#error only <linux/bitops.h> can be included directly`. */
export function headersNamedIn(message: string): string[] {
  return Array.from(message.matchAll(/<[\w./+-]+\.h\w*>|"[\w./+-]+\.h\w*"/g), ([spelling]) => spelling);
}

/** Likeliest first. `line` is the text of the error's line, and `previous` the line above. */
export function suspectsOf(message: string, line: string, previous: string, cpp: boolean): Suspect[] {
  const words = (text: string): string[] => codeWords(lex(text.replace(/^\s*(#|%:)/, "")));
  const near = [
    ...words(line),
    ...(/^expected|does not name|unknown type/.test(message) ? words(previous) : []),
  ];
  const isInStd = (name: string): boolean =>
    message.includes("namespace 'std'") ||
    new RegExp(String.raw`\bstd::(?:\w+::)?${name}\b`).test(`${message} ${line}`) ||
    message.includes("member of 'std'");
  const suspect = (name: string, kinds: DeclarationKind[], blamed: boolean): Suspect[] =>
    isName(name) && name !== "std"
      ? [{ name, kinds, blamed, inStd: cpp && isInStd(name.replaceAll("$", "")) }]
      : [];
  const types: DeclarationKind[] = cpp ? ["macro", "type", "tag"] : ["macro", "type"];

  const unknown = UNDECLARED.exec(message)
    ?.slice(1)
    .find((name) => name !== undefined);
  // For an unknown namespace, also try the names that it qualifies.
  const taken =
    unknown === undefined
      ? []
      : (near
          .slice(near.indexOf(lastName(unknown)))
          .join("")
          .match(/^\w+(::\w+)+/)?.[0]
          .split("::")
          .slice(1) ?? []);
  const named = unknown === undefined ? [] : [lastName(unknown), ...taken];
  const incomplete = INCOMPLETE.test(message)
    ? Array.from(message.matchAll(TYPE_IN_MESSAGE), ([, type = ""]) => lastName(type))
    : [];
  const all = [
    ...named.flatMap((name) =>
      suspect(name, cpp ? [...types, "value", "forward"] : [...types, "value"], true),
    ),
    ...incomplete.flatMap((name) => suspect(name, ["tag", "specialization"], true)),
    ...near.flatMap((name, index) => {
      if (TAG_KEYWORD.test(near[index - 1] ?? "")) return suspect(name, ["tag", "macro"], false);
      if (INCOMPLETE.test(message) && !cpp) return [];
      return suspect(name, types, false);
    }),
  ];
  return all.filter((each, index) => all.findIndex(({ name }) => name === each.name) === index);
}

/** `const class a::B<int> &` is `B`. */
function lastName(type: string): string {
  const [qualified = ""] = type
    .replace(/\b(const|volatile|struct|union|enum|class|using) /g, "")
    .split(/[< *&[]/);
  return qualified.split("::").at(-1) ?? "";
}
