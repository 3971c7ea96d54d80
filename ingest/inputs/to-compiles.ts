import { existsSync } from "node:fs";
import { getOrCreate } from "../../base/collections.ts";
import { inFolder, isWindowsPath } from "../../base/host/paths.ts";
import { localPath, withSlashes } from "../../base/host/windows-paths.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import type { CompileCommand, RecordedCommand } from "../../toolchain/commands/command.ts";
import { programName } from "../../toolchain/commands/driver.ts";
import { unwrapLaunchers } from "../../toolchain/commands/launchers.ts";
import { splitWindows } from "../../toolchain/commands/split.ts";
import { hasSourceSuffix, withLanguageFlags } from "../../toolchain/commands/suffixes.ts";
import type { Compile } from "../../toolchain/dialects/dialect.ts";
import { compilerFor, DIALECTS } from "../../toolchain/dialects/dialects.ts";
import { variableProblems } from "../../toolchain/process/environment.ts";
import type { ReadOptions } from "./options.ts";
import { pathMapper } from "./path-map.ts";
import { expandResponseFiles } from "./response-files.ts";

/** Why a command yields no translation unit. */
export interface Skip {
  /** A plural noun, as in "3 link steps". */
  readonly reason: string;
  readonly remedy?: string;
}

/** The configure probes of Autoconf, CMake and Meson. */
const PROBE = /[\\/](conftest[^\\/]*$|(CMakeTmp|CMakeScratch|meson-private)[\\/])/;
/** Probes that CMake and qmake do not delete. */
const KEPT_PROBE =
  /[\\/]CMakeFiles[\\/][^\\/]+[\\/]CompilerId\w+[\\/]|[\\/]Modules[\\/]CMake\w+CompilerABI\.\w+$|[\\/]mkspecs[\\/]features[\\/]data[\\/]\w+\.cpp$/;

/** Returns a function that turns a recorded command into its compiles, or says why it has none. */
export function compileFinder(
  options: ReadOptions,
  onMapped?: () => void,
): (recorded: RecordedCommand) => CompileCommand[] | Skip {
  const mapPath = pathMapper(options.mapPaths ?? [], onMapped);
  // Units share most of their flags, so interning them keeps a huge database small.
  const known = new Map<string, string>();
  const shared = (text: string): string => getOrCreate(known, text, () => text);

  return (recorded) => {
    const launch = unwrapLaunchers(recorded.arguments);
    const [program, ...given] = launch.arguments;
    if (program === undefined) return { reason: "empty commands" };
    const found = compilerFor(program, options);
    const named = given.includes("--driver-mode=cl") && found ? "msvc" : recorded.dialect;
    const dialect = DIALECTS.find(({ name }) => name === named) ?? found?.dialect;
    if (dialect === undefined) return unknownProgram(program, recorded.file);
    const compiler = found?.replacement ?? mapPath(program);

    const mapped = [recorded.directory, ...launch.folders].map(mapPath).reduce(inFolder);
    const fromWindows = isWindowsPath(recorded.directory);
    const crosses = fromWindows && !isWindowsPath(mapped);
    const started = crosses ? localPath("/", mapped) : mapped;
    const toLocal = (words: readonly string[]): string[] =>
      crosses ? withSlashes(words.map(mapPath)) : words.map(mapPath);
    const splitFile = fromWindows ? splitWindows : dialect.splitResponseFile;
    const environment = [...(recorded.environment ?? []), ...launch.environment].map(mapPath);
    const problems = [...(recorded.problems ?? []), ...variableProblems(environment)];
    const split = (text: string): string[] => toLocal(splitFile(text));
    const expanded = expandResponseFiles(toLocal(given), { directory: started, split, problems });
    const { directory, flags: moved } = afterWorkingDirectory(expanded, started);
    const words = withLanguageFlags(moved, { compiler, dialect: dialect.name }, options);
    const [file, output] = toLocal([recorded.file ?? "", recorded.output ?? ""]);
    const compiles = dialect.compilesIn(words, { directory, file: file || undefined });
    // The source may be named in an unreadable response file or an unexpanded word.
    const lost = problems.find(({ code }) => code === "response-file" || code === "unexpanded-word");
    if ("reason" in compiles)
      return lost !== undefined && !words.some(isLinked) ? lostSource(lost) : compiles;
    if (compiles.every(({ source }) => isProbe(inFolder(directory, source))))
      return { reason: "configure probes" };

    const soleOutput = (compiles.length === 1 && output) || undefined;
    const objectOf = ({ object, usualObject }: Compile): string | null => {
      const path = object ?? soleOutput ?? (recorded.isSynthetic ? undefined : usualObject);
      return path === undefined ? null : inFolder(directory, path);
    };
    return compiles.map((compile) => ({
      directory: shared(directory),
      source: inFolder(directory, compile.source),
      object: objectOf(compile),
      arguments: [compiler, ...compile.flags].map(shared),
      environment,
      dialect: dialect.name,
      problems,
    }));
  };
}

/** clang's `-working-directory` acts like a `cd` before the command. */
function afterWorkingDirectory(flags: string[], started: string): { directory: string; flags: string[] } {
  const at = flags.findLastIndex((word) => word.startsWith("-working-directory"));
  if (at === -1 || flags[at - 1] === "-Xclang") return { directory: started, flags };
  const joined = flags[at]?.replace(/^-working-directory=?/, "");
  return {
    directory: inFolder(started, joined || (flags[at + 1] ?? ".")),
    flags: flags.toSpliced(at, joined ? 1 : 2),
  };
}

function isLinked(word: string, index: number, words: readonly string[]): boolean {
  const isOutput = words[index - 1] === "-o" || /^[-/]Fo/.test(word);
  return isOutput ? !/\.(o|obj)$/.test(word) : word === "-shared" || /\.(o|obj|a|lib)$/.test(word);
}

function lostSource({ code, remedy }: Problem): Skip {
  const cause =
    code === "response-file"
      ? "a response file that cannot be read"
      : "a word that only a shell could expand";
  return { reason: `commands whose source may be in ${cause}`, remedy };
}

function isProbe(source: string): boolean {
  return KEPT_PROBE.test(source) || (PROBE.test(source) && !existsSync(source));
}

function unknownProgram(program: string, file: string | undefined): Skip {
  const name = programName(program);
  const reason = `commands of ${name}, which is not a known C or C++ compiler`;
  if (file === undefined || !hasSourceSuffix(file, {})) return { reason };
  return {
    reason,
    remedy: `if it takes gcc's flags, add --compiler-name ${name}, or run another for it with --compiler ${name}=gcc`,
  };
}
