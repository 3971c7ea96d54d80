import { isAbsolute, resolve } from "node:path";
import { isWindowsPath } from "../../base/host/paths.ts";

/** A folder that a record names, on any system. A relative one starts at `base`. */
export function recordedFolder(base: string, path: string): string {
  return isAbsolute(path) || isWindowsPath(path) ? path : resolve(base, path);
}

/** Splits a command line by the rules of the system on which it ran in `directory`. Nothing is expanded. */
export function splitCommand(command: string, directory: string): string[] {
  const unquotedProgram = /^\s*([a-z]:[\\/](?:(?! [-/])[^"])*?\.exe)(?=\s|$)/i.exec(command);
  if (unquotedProgram?.[1] !== undefined) {
    return [unquotedProgram[1], ...splitWindows(command.slice(unquotedProgram[0].length))];
  }
  const windows = isWindowsPath(directory) || /^\s*("[^"]*|\S*)\.exe("|\s|$)/i.test(command);
  return windows ? splitWindows(command) : splitPosix(command);
}

const POSIX_PIECE = /([^ \t\r\n"'\\]+)|\\\r?\n|\\(.)|'([^']*)'|"([^"\\]*(?:\\.[^"\\]*)*)"|([ \t\r\n]+)|(.)/gs;

/** POSIX shell quoting only. shlex's `split` loses backslashes in a word of several quoted parts. */
export function splitPosix(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (const [, plain, escaped, single, double, space, unpaired] of command.matchAll(POSIX_PIECE)) {
    if (unpaired !== undefined) throw new Error(`the command ends before its ${unpaired} is closed`);
    const text = plain ?? escaped ?? single ?? double?.replace(/\\(?:\n|(["\\$`]))/g, "$1");
    if (text !== undefined) word = (word ?? "") + text;
    if (space !== undefined && word !== undefined) words.push(word);
    if (space !== undefined) word = undefined;
  }
  return word === undefined ? words : [...words, word];
}

/** The C runtime's rules: backslashes are literal unless a quote follows them. */
export function splitWindows(command: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quoted = false;
  for (const [piece, backslashes, quotes] of command.matchAll(/(\\*)(""?)|\s|\\+|[^\\"\s]+/g)) {
    if (backslashes === undefined || quotes === undefined) {
      const ends = !quoted && /^\s/.test(piece);
      if (ends && word !== undefined) words.push(word);
      word = ends ? undefined : (word ?? "") + piece;
      continue;
    }
    const firstIsEscaped = backslashes.length % 2 === 1;
    const bare = quotes.length - (firstIsEscaped ? 1 : 0);
    const literal = firstIsEscaped || (quoted && bare === 2);
    word = (word ?? "") + backslashes.slice(0, backslashes.length >> 1) + (literal ? '"' : "");
    if (bare === 1) quoted = !quoted;
  }
  return word === undefined ? words : [...words, word];
}

/** gcc's rules for `@file`: both kinds of quote work, and a backslash escapes any character, even in quotes. */
export function splitResponseFile(text: string): string[] {
  const words = text.match(/(?:\\.|"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|[^\s"'\\]+)+/gs) ?? [];
  return words.map((word) =>
    word.replace(
      /\\(.)|"((?:[^"\\]|\\.)*)"?|'((?:[^'\\]|\\.)*)'?/gs,
      (_, escaped?: string, double?: string, single?: string) =>
        escaped ?? (double ?? single ?? "").replace(/\\(.)/gs, "$1"),
    ),
  );
}
