// A file is lexed once into a program that all units run. An instruction is three numbers, an operation and two
// operands, in one typed array: a kernel unit runs some 25,000 of them.

import { fromByteString } from "../../base/host/raw-text.ts";
import type { TracedInclude } from "../../toolchain/dialects/trace.ts";
import { BLOCK_COMMENT, STRING } from "../../toolchain/source/lexer.ts";
import { forEachDirective, normalized } from "./directive-lines.ts";
import type { Expressions } from "./expressions.ts";
import type { Lexing } from "./language.ts";
import { type Definitions, UNDEFINED } from "./macros.ts";
import { Unsupported } from "./unsupported.ts";

/** Operands: unused, end offset. Name and definition pairs follow, for consecutive `#define`s and `#undef`s. */
export const SET = 0;
/** Operands: macro name, jump target if false. */
export const IF_DEFINED = 1;
export const IF_UNDEFINED = 2;
/** Operands: the condition's memo, jump target if false. */
export const IF = 3;
/** Operands: unused, jump target. */
export const JUMP = 4;
/** Operands: site, and the memo of a computed name or -1. */
export const INCLUDE = 5;
/** Operand: index in `effects`. */
const EFFECT = 6;

/** What the programs of a run refer to. */
export interface Tables {
  readonly definitions: Definitions;
  readonly expressions: Expressions;
  /** Gives each include directive its number. */
  readonly sites: { add(directive: IncludeDirective): number };
}

/** The rare directives. */
export type Effect =
  | { readonly type: "once" | "target" }
  | { readonly type: "system header"; readonly clangOnly: boolean }
  | { readonly type: "push" | "pop"; readonly name: number }
  | { readonly type: "refuse"; readonly reason: string };

export interface IncludeDirective {
  readonly kind: Exclude<TracedInclude["kind"], "forced">;
  readonly line: number;
  /** Empty for a computed include. */
  readonly spelling: string;
}

export interface Program {
  readonly code: Int32Array;
  readonly effects: readonly Effect[];
  /** The name id of the include guard, or -1. */
  readonly guard: number;
  readonly hasPragmaOnce: boolean;
}

const GAP = String.raw`(?:[ \t\f\v]|${BLOCK_COMMENT})*`;
const PLAIN_DEFINE = /[ \t]*define[ \t]+([A-Za-z_]\w*)(?=[ \t(\n])/y;
const KEYWORD = new RegExp(String.raw`^${GAP}(\w*)${GAP}`, "s");
const NAME = /^[A-Za-z_$\x80-\xff][\w$\x80-\xff]*(?![\w$\x80-\xff\\])/;
const HEADER_NAME = /^(<[^>]+>|"[^"]+")/;
const COMMENTS = new RegExp(BLOCK_COMMENT, "g");
const STRING_OR_NO_CODE = new RegExp(
  String.raw`(${STRING})|${BLOCK_COMMENT}|//[^\n]*|(?<![^\n])[ \t]*#[ \t]*pragma\b[^\n]*`,
  "g",
);
const HINT_OF_PRAGMA =
  /_(?:Pragma|macro(?<=(?:push|pop)_macro)|header(?<=system_header)|alias(?<=include_alias))/;

/** `source` has one character for each byte. */
export function compileProgram(source: string, lexing: Lexing, tables: Tables): Program {
  return new Compilation(normalized(source, lexing), lexing, tables).finish();
}

class Compilation {
  readonly #text: string;
  readonly #lexing: Lexing;
  readonly #tables: Tables;
  readonly #code: number[] = [];
  readonly #effects: Effect[] = [];
  /** For each open `#if`, the jump operands to patch at its next branch and at its `#endif`. */
  readonly #open: { toNextBranch: number | undefined; toEnd: number[] }[] = [];
  /** The end offset operand of the `SET` that is being extended. */
  #runEnd: number | undefined;
  #line = 1;
  #lineCountedTo = 0;

  constructor(text: string, lexing: Lexing, tables: Tables) {
    this.#text = text;
    this.#lexing = lexing;
    this.#tables = tables;
  }

  finish(): Program {
    const text = this.#text;
    forEachDirective(text, this.#lexing, (hash, start, end) => {
      PLAIN_DEFINE.lastIndex = start;
      const name = PLAIN_DEFINE.exec(text)?.[1];
      if (name !== undefined) this.#define(name, text.slice(PLAIN_DEFINE.lastIndex, end));
      else this.#directive(hash, text.slice(start, end).replaceAll("\\\n", ""));
    });
    if (this.#open.length > 0) throw new Unsupported("an #if that is not closed");
    if (hidesPragma(text)) throw new Unsupported("a pragma that a macro or _Pragma issues");
    const code = Int32Array.from(this.#code);
    const guard = code[0] === IF_UNDEFINED && code[2] === code.length ? (code[1] ?? -1) : -1;
    const hasPragmaOnce = this.#effects.some(({ type }) => type === "once");
    return { code, effects: this.#effects, guard, hasPragmaOnce };
  }

  #directive(hash: number, line: string): void {
    const [head = "", keyword = ""] = KEYWORD.exec(line) ?? [];
    const rest = line.slice(head.length);
    if (keyword === "include" || keyword === "include_next" || keyword === "import") {
      // gcc and clang report different lines for such an include.
      if (this.#text[hash + 1] === "\\" || this.#text.startsWith("\\\n#", hash - 2))
        this.#refuse("a line continued beside its #");
      const written = HEADER_NAME.exec(rest)?.[0];
      const { sites, expressions } = this.#tables;
      const site = sites.add({
        kind: keyword,
        line: this.#lineAt(hash),
        spelling: fromByteString(written ?? ""),
      });
      this.#emit(INCLUDE, site, written === undefined ? expressions.add(rest, "header name") : -1);
    } else if (/^(if(n?def)?|elif(n?def)?|else|endif)$/.test(keyword)) {
      this.#conditional(keyword, rest);
    } else if (keyword === "define" || keyword === "undef") {
      const name = NAME.exec(rest)?.[0];
      if (name === undefined) this.#refuse(`#${keyword} without a name`);
      else this.#define(name, keyword === "define" ? rest.slice(name.length) : undefined);
    } else if (keyword === "pragma") {
      this.#pragma(rest);
    } else if (!this.#isHarmless(keyword, rest)) {
      this.#refuse(keyword === "error" ? "#error" : "an unusual directive");
    }
  }

  /** In assembly a `#` also starts comments. */
  #isHarmless(keyword: string, rest: string): boolean {
    if (/^(warning|ident|sccs|line)$/.test(keyword) || (keyword === "" && /^(\/\/|$)/.test(rest)))
      return true;
    return this.#lexing.assembly && !/^(error|assert|unassert|embed)$/.test(keyword);
  }

  #conditional(keyword: string, rest: string): void {
    if (keyword.startsWith("if")) {
      this.#open.push({ toNextBranch: this.#test(keyword, rest), toEnd: [] });
      return;
    }
    const block = this.#open.at(-1);
    if (block === undefined || (block.toNextBranch === undefined && keyword !== "endif")) {
      throw new Unsupported(`#${keyword} out of place`);
    }
    if (keyword.endsWith("def") && !this.#lexing.elifdef)
      throw new Unsupported("#elifdef where it is not a directive");
    if (keyword !== "endif") block.toEnd.push(this.#emit(JUMP, 0));
    if (block.toNextBranch !== undefined) this.#code[block.toNextBranch] = this.#code.length;
    block.toNextBranch = keyword.startsWith("elif") ? this.#test(keyword.slice(2), rest) : undefined;
    if (keyword !== "endif") return;
    this.#runEnd = undefined;
    for (const operand of block.toEnd) this.#code[operand] = this.#code.length;
    this.#open.pop();
  }

  #test(keyword: string, rest: string): number {
    const name = keyword === "if" ? undefined : NAME.exec(rest)?.[0];
    // Without a name, the empty condition fails if it is ever reached.
    if (name === undefined)
      return this.#emit(IF, this.#tables.expressions.add(keyword === "if" ? rest : "", "condition"));
    return this.#emit(
      keyword === "ifdef" ? IF_DEFINED : IF_UNDEFINED,
      this.#tables.definitions.names.idOf(name),
    );
  }

  #define(name: string, text: string | undefined): void {
    const definitions = this.#tables.definitions;
    this.#runEnd ??= this.#emit(SET, 0);
    this.#code.push(definitions.names.idOf(name), text === undefined ? UNDEFINED : definitions.add(text));
    this.#code[this.#runEnd] = this.#code.length;
  }

  #pragma(line: string): void {
    const text = line.replace(COMMENTS, " ");
    const [, type, name] = /^(push|pop)_macro\s*\(\s*"(\w+)"\s*\)/.exec(text) ?? [];
    if (name !== undefined)
      this.#effect({
        type: type === "push" ? "push" : "pop",
        name: this.#tables.definitions.names.idOf(name),
      });
    else if (/^once\b/.test(text)) this.#effect({ type: "once" });
    else if (/^(GCC|clang)\s+system_header\b/.test(text))
      this.#effect({ type: "system header", clangOnly: text[0] === "c" });
    else if (/^GCC\s+(target|optimize)\b/.test(text)) this.#effect({ type: "target" });
    else if (
      /^((push|pop)_macro|system_header|include_alias|hdrstop|GCC\s+(error|dependency)|clang\s+(module|__debug))\b/.test(
        text,
      )
    ) {
      this.#refuse("an unusual pragma");
    }
  }

  #refuse(reason: string): void {
    this.#effect({ type: "refuse", reason });
  }

  #effect(effect: Effect): void {
    this.#emit(EFFECT, this.#effects.push(effect) - 1);
  }

  /** Returns the offset of the second operand. */
  #emit(operation: number, first: number, second = 0): number {
    this.#runEnd = undefined;
    return this.#code.push(operation, first, second) - 1;
  }

  #lineAt(position: number): number {
    const text = this.#text;
    for (
      let at = text.indexOf("\n", this.#lineCountedTo);
      at !== -1 && at < position;
      at = text.indexOf("\n", at + 1)
    ) {
      this.#line++;
    }
    this.#lineCountedTo = position;
    return this.#line;
  }
}

/** Whether a macro or `_Pragma` may issue a pragma that affects includes. The scanner does not expand ordinary text. */
function hidesPragma(text: string): boolean {
  if (!HINT_OF_PRAGMA.test(text)) return false;
  const code = text.replace(STRING_OR_NO_CODE, (_, literal?: string) => literal ?? " ");
  return /\b(?:(?:push|pop)_macro|include_alias)\s*\(|\b(?:GCC|clang)\s+system_header\b|_Pragma\s*\(\s*L?"\s*once/.test(
    code,
  );
}
