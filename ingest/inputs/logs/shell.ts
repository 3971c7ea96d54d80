// Parses a line of shell without running anything. Expansions stay in their words, between two `MARK`s.
import { INPUT_LIMITS } from "../limits.ts";

/** Stands on both sides of a `$NAME`, `$(…)` or `` `…` ``. No argument can hold it. */
export const MARK = "\0";

export interface SimpleCommand {
  /** Without redirections, and without the `if`, `do` or `{` in front. */
  readonly words: readonly string[];
  /** The arguments of the `cd` commands in force, in order. */
  readonly folders: readonly string[];
}

const EXPANSION = String.raw`\x60[^\x60]*\x60|\$\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\$\{(?:[^{}]|\{[^{}]*\})*\}|\$[\w@*?$]\w*`;
const TOKEN = new RegExp(
  [
    String.raw`([ \t]+)`,
    String.raw`(\d?(?:>>|>&|<&|<<-?|>\||[<>])|&>>?)`,
    String.raw`(&&|\|\||[;&|()])`,
    String.raw`([^ \t"'\\\x60$;&|()<>]+)`,
    "'([^']*)'",
    String.raw`\\(.)`,
    String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`,
    `(${EXPANSION})`,
    "(.)",
  ].join("|"),
  "gs",
);
const IN_DOUBLE_QUOTES = new RegExp(String.raw`\\(["\\$\x60])|(${EXPANSION})`, "g");
const KEYWORDS = new Set(["if", "then", "elif", "else", "while", "until", "do", "!", "{", "exec", "command"]);

/** Undefined if a quote is not closed or the line has too many `cd`s. */
export function parseShell(line: string): SimpleCommand[] | undefined {
  const commands: SimpleCommand[] = [];
  const enclosing: (readonly string[])[] = [];
  let folders: readonly string[] = [];
  let words: string[] = [];
  let word: string | undefined;
  let redirected = false;
  const endWord = (): void => {
    if (word === undefined) return;
    if (!redirected && !(words.length === 0 && KEYWORDS.has(word))) words.push(word);
    word = undefined;
    redirected = false;
  };
  const endCommand = (): void => {
    endWord();
    const target = words.at(-1) ?? "";
    if (words[0] === "popd" || (words[0] === "cd" && target === "-")) folders = folders.slice(0, -1);
    else if ((words[0] === "cd" || words[0] === "pushd") && words.length > 1) folders = [...folders, target];
    else if (words.length > 0) commands.push({ words, folders });
    words = [];
  };

  for (const token of line.matchAll(TOKEN)) {
    const [, space, redirection, operator, plain, single, escaped, double, expansion, other] = token;
    if (word === undefined && plain?.startsWith("#")) break;
    if (other === "'" || other === '"' || other === "`") return undefined;
    if (space !== undefined || redirection !== undefined) {
      endWord();
      redirected ||= redirection !== undefined;
    } else if (operator !== undefined) {
      endCommand();
      if (folders.length > INPUT_LIMITS.folderChanges) return undefined;
      if (operator === "(") enclosing.push(folders);
      if (operator === ")") folders = enclosing.pop() ?? folders;
    } else {
      const text = plain ?? single ?? escaped ?? other ?? double?.replace(IN_DOUBLE_QUOTES, unquote);
      word = (word ?? "") + (text ?? MARK + expansion + MARK);
    }
  }
  endCommand();
  return commands;
}

function unquote(_: string, escaped: string | undefined, expansion: string | undefined): string {
  return escaped ?? MARK + expansion + MARK;
}
