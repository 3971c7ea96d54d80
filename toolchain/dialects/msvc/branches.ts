import { lex } from "../../source/lexer.ts";
import { macroTestedBy } from "../../source/outline.ts";

/** The conditional branches of a file. */
export interface Branches {
  /** For each line from 1, the branches that enclose it, each named by its first line, the outermost first. */
  readonly around: (line: number) => readonly number[];
  /** The include guard. */
  readonly guard?: { readonly branch: number; readonly macro: string };
}

interface Branch {
  readonly line: number;
  readonly outer: Branch | undefined;
}

/** `source` has one character for each byte. */
export function branchesIn(source: string): Branches {
  const { pieces } = lex(source);
  /** The innermost open branch, from each line on which that changes. */
  const changes: { line: number; open: Branch | undefined }[] = [];
  for (const piece of pieces) {
    const part = piece.kind === "directive" ? /^(if|el|endif)/.exec(piece.keyword)?.[1] : undefined;
    if (part === undefined) continue;
    const outer = part === "if" ? changes.at(-1)?.open : changes.at(-1)?.open?.outer;
    changes.push({ line: piece.line, open: part === "endif" ? outer : { line: piece.line, outer } });
  }
  const around = (line: number): number[] => {
    const lines: number[] = [];
    const innermost = changes.findLast((change) => change.line <= line)?.open;
    for (let branch = innermost; branch !== undefined; branch = branch.outer) lines.push(branch.line);
    return lines.reverse();
  };
  const [first] = pieces;
  const hasPragmaOnce =
    first?.kind === "directive" && first.keyword === "pragma" && first.argument === "once";
  const [opening, definition] = pieces.slice(Number(hasPragmaOnce));
  if (opening?.kind !== "directive" || definition?.kind !== "directive") return { around };
  const macro = macroTestedBy(opening);
  const isSoleTest = opening.operands.filter(({ kind }) => kind === "name").length <= 2;
  const isGuard =
    macro && isSoleTest && definition.keyword === "define" && definition.operands[0]?.text === macro;
  return { around, guard: isGuard ? { branch: opening.line, macro } : undefined };
}
