import { isWindowsPath } from "../../../base/host/paths.ts";
import { programName } from "../../../toolchain/commands/driver.ts";
import { unwrapLaunchers } from "../../../toolchain/commands/launchers.ts";
import { splitCommand, splitWindows } from "../../../toolchain/commands/split.ts";
import { parseShell, type SimpleCommand } from "./shell.ts";
import { isWafCommand, wafWords } from "./waf.ts";

const SHELLS = /^(ba|da|k|z)?sh$/;
const WINDOWS_START =
  /^(?:cd (?:\/d )?)?"?(?:[a-z]:\\|\\\\)|^(?:cl|clang-cl)(?:\.exe)? .*\w\\[\w.]|^\S+\.exe .*\w\\[\w.]/i;

/** Splits a line into commands. Undefined if it cannot be a command line. */
export function commandsIn(line: string, folder: string): SimpleCommand[] | undefined {
  if (isWafCommand(line)) {
    const words = wafWords(line);
    return words && [{ words, folders: [] }];
  }
  if (WINDOWS_START.test(line)) return [windowsCommand(splitCommand(line, "C:\\"))];
  if (isWindowsPath(folder) && /\w\\[\w.]/.test(line)) return [windowsCommand(splitWindows(line))];
  return parseShell(line)?.flatMap(throughShell);
}

function windowsCommand(words: readonly string[]): SimpleCommand {
  const launch = unwrapLaunchers(words[0] === "cd" ? words.filter((word) => !/^\/d$/i.test(word)) : words);
  return { words: [...launch.environment, ...launch.arguments], folders: launch.folders };
}

/** `sh SCRIPT …` runs the script, and `sh -c TEXT` the commands in the text. */
function throughShell(command: SimpleCommand): SimpleCommand[] {
  const { words, folders } = command;
  const at = words.findIndex((word) => !/^\w+=/.test(word));
  if (!SHELLS.test(programName(words[at] ?? ""))) return [command];
  if (!/^-\w*c$/.test(words[at + 1] ?? "")) return [{ words: words.toSpliced(at, 1), folders }];
  const inner = parseShell(words[at + 2] ?? "") ?? [];
  return inner.map((part) => ({ words: part.words, folders: [...folders, ...part.folders] }));
}

/** What libtool prints in front of each compile that it runs. */
export const LIBTOOL_ECHO = /^\S*libtool: compile:\s*/;

const LIBTOOL_FLAGS = /^-(Xcompiler|no-suppress|prefer-(non-)?pic|shared|static)$/;

/** Extracts the compiler command from `libtool --mode=compile`. */
export function libtoolRequest(words: readonly string[]): string[] | undefined {
  if (!/libtool$/.test(programName(words[0] ?? "")) || !words.includes("--mode=compile")) return undefined;
  const compiler = words.findIndex(
    (word, index) => index > 0 && !word.startsWith("-") && words[index - 1] !== "--tag",
  );
  return words
    .slice(compiler)
    .filter((word) => !LIBTOOL_FLAGS.test(word))
    .flatMap((word) => (word.startsWith("-Wc,") ? word.split(",").slice(1) : word));
}
