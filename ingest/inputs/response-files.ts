import { statSync } from "node:fs";
import { dirname } from "node:path";
import { badEncoding, firstUndecodableLine, readText } from "../../base/host/text.ts";
import { localPath } from "../../base/host/windows-paths.ts";
import { formatBytes } from "../../schema/bytes.ts";
import { messageOf, type Problem, systemCodeOf } from "../../schema/diagnostic.ts";
import { splitResponseFile } from "../../toolchain/commands/split.ts";
import { MODULE_FLAGS_DROPPED } from "../../toolchain/dialects/dropped-flags.ts";

interface Expansion {
  readonly directory: string;
  /** Turns a file's text into arguments. */
  readonly split: (text: string) => string[];
  readonly problems: Problem[];
}

/** Totals for one command. A file counts each time it is named. */
const MAX_FILES = 1000;
const MAX_BYTES = 16e6;

class OverLimit extends Error {}

/**
 * Replaces `@file`, `--options-file FILE` and clang's `--config=PATH` by the file's arguments. A file that cannot be
 * read, or that passes a limit, is left out.
 */
export function expandResponseFiles(words: readonly string[], expansion: Expansion): string[] {
  if (!words.some((word) => word[0] === "@" || /^-(-options-file|optf|-config)/.test(word)))
    return [...words];
  const spent = { files: 0, bytes: 0 };
  const configured: string[][] = [];

  const read = (path: string): string => {
    if (++spent.files > MAX_FILES) throw new OverLimit(`a command may name at most ${MAX_FILES} such files`);
    const status = statSync(path);
    if (!status.isFile()) throw new Error("it is not a regular file");
    spent.bytes += status.size;
    if (spent.bytes > MAX_BYTES)
      throw new OverLimit(`a command's files may hold at most ${formatBytes(MAX_BYTES)}`);
    const text = readText(path);
    const line = firstUndecodableLine(text);
    if (line !== undefined) expansion.problems.push(badEncoding({ path, line }));
    return text;
  };

  const expandFile = (path: string, enclosing: readonly string[], isConfig: boolean): string[] => {
    try {
      if (enclosing.includes(path)) throw new Error("it names itself");
      const inner = isConfig ? splitConfig(read(path), dirname(path)) : expansion.split(read(path));
      return expand(inner, [...enclosing, path], isConfig);
    } catch (error) {
      if (error instanceof OverLimit && enclosing.length > 0) throw error;
      expansion.problems.push(path.endsWith(".modmap") ? MODULE_FLAGS_DROPPED : unreadable(path, error));
      return [];
    }
  };

  const expand = (given: readonly string[], enclosing: readonly string[], inConfig: boolean): string[] => {
    const folder = inConfig ? dirname(enclosing.at(-1) ?? "") : expansion.directory;
    return given.flatMap((word, index) => {
      if (word === "--config" && isPath(given[index + 1])) return [];
      const config = given[index - 1] === "--config" ? word : /^--config=(.*)/s.exec(word)?.[1];
      if (isPath(config)) {
        const flags = expandFile(localPath(folder, config), enclosing, true);
        if (inConfig) return flags;
        configured.push(flags);
        return [];
      }
      const names = namedFiles(word, given[index - 1]);
      return names?.flatMap((name) => expandFile(localPath(folder, name), enclosing, inConfig)) ?? word;
    });
  };

  const expanded = expand(words, [], false);
  // clang reads config file flags first.
  return [...configured.flat(), ...expanded];
}

/** The compiler looks up a bare config file name itself, in its own folder. */
function isPath(name: string | undefined): name is string {
  return name !== undefined && /[\\/]/.test(name);
}

function splitConfig(text: string, folder: string): string[] {
  const lines = text.replace(/^[ \t]*#.*/gm, "").replace(/\\\r?\n/g, "");
  return splitResponseFile(lines).map((word) => word.replace(/<CFGDIR>\/?/g, () => `${folder}/`));
}

function namedFiles(word: string, previous: string | undefined): string[] | undefined {
  if (word === "--options-file" || word === "-optf") return [];
  if (previous === "--options-file" || previous === "-optf") return word.split(",");
  if (word.startsWith("--options-file=")) return word.slice("--options-file=".length).split(",");
  // These three are Apple linker paths, not response files.
  return /^@(?!rpath|executable_path|loader_path)./.test(word) ? [word.slice(1)] : undefined;
}

function unreadable(path: string, error: unknown): Problem {
  return {
    code: "response-file",
    severity: "warning",
    message: `cannot read the response file ${path}, so its flags are missing`,
    notes: [messageOf(error)],
    remedy:
      systemCodeOf(error) === "ENOENT"
        ? "run the build far enough to write it; Ninja keeps such files with `-d keeprsp`"
        : "fix the file, or give its flags with --add-flag",
  };
}
