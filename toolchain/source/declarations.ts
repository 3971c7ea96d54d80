import { codeWords, isName, lex } from "./lexer.ts";

/**
 * `tag` is a defined struct, union, enum or class, `type` a typedef or an alias, `value` a function, a variable or an
 * enumerator, `forward` a forward declaration, and `specialization` a class template specialization.
 */
export type DeclarationKind = "macro" | "tag" | "type" | "value" | "forward" | "specialization";

type OnDeclaration = (name: string, kind: DeclarationKind) => void;

const TAGS = new Set(["struct", "union", "enum", "class"]);
const KEYWORDS = new Set(
  `void char short int long float double signed unsigned const volatile static extern inline typedef struct union enum
  class sizeof typeof decltype operator noexcept throw asm alignas static_assert _Static_assert final requires
  __attribute__ __declspec __asm__ __typeof__`.split(/\s+/),
);
const OPENERS = new Map(Object.entries({ ")": "(", "]": "[", "}": "{", ">": "<" }));

/**
 * Reports the names that a file seems to declare outside classes and functions, in every `#if` branch. Macros are not
 * expanded, so these are guesses for a compiler to confirm.
 */
export function scanDeclarations(source: string, declare: OnDeclaration): void {
  const lexed = lex(source);
  for (const piece of lexed.pieces) {
    const macro =
      piece.kind === "directive" && piece.keyword === "define" ? piece.operands[0]?.text : undefined;
    if (isName(macro)) declare(macro, "macro");
  }
  const words = codeWords(lexed);
  const closerOf = closerFinder(words);
  let statement: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    if (word === "template" && words[index + 1] === "<") {
      index = closerOf(index + 1);
    } else if (word === "(" || word === "[") {
      const end = closerOf(index);
      // The name of a pointer to a function stands inside the first parentheses.
      const pointer = words.slice(index + 1, end).join(" ");
      const name =
        word === "(" && words[end + 1] === "(" ? /^(?:\w* ?\* )?(\w+)$/.exec(pointer)?.[1] : undefined;
      statement.push(...(name === undefined ? [word] : [name, ","]));
      index = end;
    } else if (word === "{" && (statement.includes("namespace") || statement.at(-1)?.startsWith('"'))) {
      statement = [];
    } else if (word === "{") {
      const end = closerOf(index);
      statement = afterBody(statement, words.slice(index + 1, end), declare);
      index = end;
    } else if (word === ";" || word === "}") {
      declareStatement(statement, declare);
      statement = [];
    } else {
      statement.push(word);
    }
  }
}

/** Maps a bracket to its closing one, or to itself if unmatched, as when two `#if` branches each open one. */
function closerFinder(words: readonly string[]): (opener: number) => number {
  const closers = new Map<number, number>();
  const open = new Map(Array.from(OPENERS.values(), (opener): [string, number[]] => [opener, []]));
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    if (!"()[]{}<>".includes(word)) continue;
    open.get(word)?.push(index);
    const opener = open.get(OPENERS.get(word) ?? "")?.pop();
    if (opener !== undefined) closers.set(opener, index);
  }
  return (opener) => closers.get(opener) ?? opener;
}

/** Reports what a braced body defines, and returns the words with which the statement continues. */
function afterBody(head: readonly string[], body: readonly string[], declare: OnDeclaration): string[] {
  const colon = head.includes(":") ? head.indexOf(":") : head.length;
  const tagAt = head.slice(0, colon).findLastIndex((word) => TAGS.has(word));
  const named = head.slice(tagAt + 1, colon).filter((word) => word !== "final");
  if (tagAt === -1 || named.includes("=") || named.at(-1) === "const" || isFunctionHead(named)) {
    declareStatement(head, declare);
    return [];
  }
  const isSpecialized = named.includes("<") && named.at(-1) === ">";
  const tag = isSpecialized ? named[named.indexOf("<") - 1] : named.at(-1);
  if (isName(tag)) declare(tag, isSpecialized ? "specialization" : "tag");
  for (const [index, word] of body.entries()) {
    if (!isName(word)) continue;
    const before = body[index - 1] ?? ",";
    if (head[tagAt] === "enum" && before === ",") declare(word, "value");
    else if (TAGS.has(before) && body[index + 1] === "{") declare(word, "tag");
  }
  return [head.includes("typedef") ? "typedef" : "extern", "int"];
}

/** Tells `struct a *f(…)` from `struct __attribute__(…)`, given what follows the `struct`. */
function isFunctionHead(named: readonly string[]): boolean {
  return named.indexOf("(") > 1;
}

function declareStatement(statement: readonly string[], declare: OnDeclaration): void {
  const last = statement.at(-1);
  const using = statement.indexOf("using");
  if (using !== -1) {
    const name = statement.includes("=") ? statement[using + 1] : last;
    if (isName(name) && statement[using + 1] !== "namespace") declare(name, "type");
    return;
  }
  if (TAGS.has(statement.at(-2) ?? "") && isName(last)) {
    declare(last, "forward");
    return;
  }
  const kind = statement.includes("typedef") ? "type" : "value";
  let angles = 0;
  for (const [index, word] of statement.entries()) {
    if (word === "=" || word === "operator") return;
    if (word === "<" || word === ">") angles += word === "<" ? 1 : -1;
    const before = statement[index - 1];
    const after = statement[index + 1] ?? ";";
    if (angles > 0 || before === undefined || before === "::" || before === "(" || !isName(word)) continue;
    // `typedef long size __aligned;` ends with a macro, which is taken for a second name.
    const ends = "([,=;".includes(after) || after.startsWith("__");
    const isType =
      TAGS.has(before) ||
      /^(typedef|static|extern|inline|__\w*inline_*)$/.test(before) ||
      (kind === "value" && word.startsWith("__") && after !== "(");
    if (ends && !isType && !KEYWORDS.has(word)) declare(word, kind);
  }
}
