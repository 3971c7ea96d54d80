import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { CompileCommand } from "../../toolchain/commands/command.ts";
import { splitPosix } from "../../toolchain/commands/split.ts";
import { parseOptions } from "../../toolchain/dialects/gnu/options.ts";
import { parseMsvcOptions } from "../../toolchain/dialects/msvc/options.ts";
import type { ReadOptions } from "./options.ts";
import { pathMatcher } from "./path-globs.ts";

/** The flags that the user gave for every unit, each as one word. */
export function commonFlagsOf(options: ReadOptions): string[] {
  const { includeFolders = [], systemFolders = [], define = [], undefine = [], pkgConfig = [] } = options;
  return [
    ...includeFolders.map((folder) => `-I${resolve(folder)}`),
    ...systemFolders.map((folder) => `-isystem${resolve(folder)}`),
    ...(pkgConfig.length > 0 ? packageFlags(pkgConfig) : []),
    ...define.map((macro) => `-D${macro}`),
    ...undefine.map((macro) => `-U${macro}`),
  ];
}

function packageFlags(packages: readonly string[]): string[] {
  try {
    const program = process.env.PKG_CONFIG || "pkg-config";
    const text = execFileSync(program, ["--cflags", "--", ...packages], { encoding: "utf8", stdio: "pipe" });
    // Treat a package's headers as system headers.
    return parseOptions(splitPosix(text)).map(({ words }) => words.join("").replace(/^-I/, "-isystem"));
  } catch (error) {
    const absent = systemCodeOf(error) === "ENOENT";
    throw new UserError({
      code: "pkg-config-failed",
      message: absent ? "pkg-config is not installed" : `pkg-config has no flags for ${packages.join(", ")}`,
      notes: absent ? [] : messageOf(error).trim().split("\n").slice(-1),
      remedy: absent
        ? "install it, or give the folders with -I"
        : "install the package's development files, or set PKG_CONFIG_PATH",
    });
  }
}

/** Returns a function that gives a command the common flags, and then applies each rule that matches its source. */
export function flagEditor(
  options: ReadOptions,
  commonFlags: readonly string[],
  root: string,
): (command: CompileCommand) => CompileCommand {
  const rules = (options.flags ?? []).map(({ files, add = [], remove = [] }) => ({
    appliesTo: files === undefined ? () => true : pathMatcher(files, root, options),
    add,
    removed: remove.map((pattern) => pattern.split("*")),
  }));
  if (rules.length === 0 && commonFlags.length === 0) return (command) => command;

  return (command) => {
    const [compiler = "", ...given] = command.arguments;
    const isMsvc = command.dialect === "msvc";
    // Units of a source folder already have these search flags, ahead of the inferred ones.
    const missing = commonFlags.filter((flag) => !(/^-[Ii]/.test(flag) && given.includes(flag)));
    let flags = appendFlags(
      given,
      isMsvc ? missing.map((flag) => flag.replace(/^-isystem/, "/external:I")) : missing,
    );
    for (const { add, removed } of rules.filter(({ appliesTo }) => appliesTo(command.source))) {
      const kept = (isMsvc ? parseMsvcOptions(flags) : parseOptions(flags)).filter(({ flag, words }) => {
        const forms = flag === "" || flag === "--" ? [] : [words[0] ?? "", words.join(" "), words.join("")];
        return !removed.some((pieces) => forms.some((form) => matchesPattern(pieces, form)));
      });
      flags = appendFlags(
        kept.flatMap(({ words }) => words),
        add,
      );
    }
    return { ...command, arguments: [compiler, ...flags] };
  };
}

/** Matches a text against a pattern that was split at each `*`. */
function matchesPattern([first = "", ...rest]: readonly string[], text: string): boolean {
  const last = rest.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const piece of rest) {
    const found = text.indexOf(piece, at);
    if (found === -1) return false;
    at = found + piece.length;
  }
  return text.slice(at).endsWith(last);
}

function appendFlags(flags: readonly string[], more: readonly string[]): string[] {
  const end = flags.indexOf("--");
  return flags.toSpliced(end === -1 ? flags.length : end, 0, ...more);
}
