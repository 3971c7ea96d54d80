import { messageOf, type Problem } from "../../schema/diagnostic.ts";
import { badEncoding, firstUndecodableLine, readText } from "./text.ts";
import { localPath } from "./windows-paths.ts";

export interface Expansion {
  readonly directory: string;
  /** Turns a file's text into arguments. */
  readonly split: (text: string) => string[];
  readonly problems: Problem[];
}

const DEEPEST_NESTING = 32;

/** Replaces `@file` and `--options-file FILE` by the file's arguments. One that cannot be read is left out. */
export function expandResponseFiles(
  words: readonly string[],
  expansion: Expansion,
  enclosing: readonly string[] = [],
): string[] {
  if (!words.some((word) => word[0] === "@" || word.startsWith("--options-file") || word === "-optf"))
    return [...words];
  return words.flatMap((word, index) => {
    const names = namedFiles(word, words[index - 1]);
    return (
      names?.flatMap((name) => expandFile(localPath(expansion.directory, name), expansion, enclosing)) ?? word
    );
  });
}

function namedFiles(word: string, previous: string | undefined): string[] | undefined {
  if (word === "--options-file" || word === "-optf") return [];
  if (previous === "--options-file" || previous === "-optf") return word.split(",");
  if (word.startsWith("--options-file=")) return word.slice("--options-file=".length).split(",");
  // Apple's linker reads these three as places, not as files.
  return /^@(?!rpath|executable_path|loader_path)./.test(word) ? [word.slice(1)] : undefined;
}

function expandFile(path: string, expansion: Expansion, enclosing: readonly string[]): string[] {
  try {
    if (enclosing.includes(path) || enclosing.length === DEEPEST_NESTING) throw new Error("it names itself");
    const text = readText(path);
    const line = firstUndecodableLine(text);
    if (line !== undefined) expansion.problems.push(badEncoding({ path, line }));
    return expandResponseFiles(expansion.split(text), expansion, [...enclosing, path]);
  } catch (error) {
    expansion.problems.push(path.endsWith(".modmap") ? MODULE_FLAGS_DROPPED : unreadable(path, error));
    return [];
  }
}

export const MODULE_FLAGS_DROPPED: Problem = {
  code: "module-flags-dropped",
  severity: "note",
  message: "flags for modules were left out, so every #include is read as text and no import is followed",
};

function unreadable(path: string, error: unknown): Problem {
  return {
    code: "response-file",
    severity: "warning",
    message: `cannot read the response file ${path}, so its flags are lacking`,
    notes: [messageOf(error)],
    remedy: "run the build far enough to write it; Ninja keeps such files with `-d keeprsp`",
  };
}
