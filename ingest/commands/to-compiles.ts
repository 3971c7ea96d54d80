import { remember } from "../../graph/lookup.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { dialectFor, FALLBACK_DIALECT } from "../compilers/dialects.ts";
import { inFolder } from "../sources/paths.ts";
import type { CompileCommand, RecordedCommand } from "./command.ts";
import { programName, unwrapLaunchers } from "./launchers.ts";
import { type Mapping, pathMapper } from "./path-map.ts";
import { expandResponseFiles } from "./response-files.ts";
import { isWindowsPath, splitWindows } from "./split.ts";

export interface Mappings {
  /** Folders of the machine that recorded the build, and where they are here. */
  readonly mapPaths?: readonly Mapping[];
  /** Compilers, by path or by name, and what to run in their place. */
  readonly compilers?: readonly Mapping[];
}

/** Why a command gives no unit. */
export interface Skip {
  /** A plural noun, as in "3 link steps". */
  readonly reason: string;
  readonly remedy?: string;
}

const C_FAMILY_SOURCE = /\.(c|cc|cpp|cxx|c\+\+|m|mm|cu)$/i;

/** Returns a function that turns a recorded command into its compiles, or says why it has none. */
export function compileFinder(mappings: Mappings): (recorded: RecordedCommand) => CompileCommand[] | Skip {
  const mapPath = pathMapper(mappings.mapPaths ?? []);
  // Units repeat most of their flags: one copy of each keeps a huge database small.
  const known = new Map<string, string>();
  const shared = (text: string): string => remember(known, text, () => text);

  return (recorded) => {
    const launch = unwrapLaunchers(recorded.arguments);
    const [program, ...given] = launch.arguments;
    if (program === undefined) return { reason: "empty commands" };
    const replacement = mappings.compilers?.find(({ from }) => namesProgram(from, program))?.to;
    const compiler = replacement ?? mapPath(program);
    const dialect = dialectFor(compiler) ?? (replacement === undefined ? undefined : FALLBACK_DIALECT);
    if (dialect === undefined) return unknownProgram(program, recorded.file);

    const directory = [recorded.directory, ...launch.folders].map(mapPath).reduce(inFolder);
    const splitFile = isWindowsPath(recorded.directory) ? splitWindows : dialect.splitResponseFile;
    const problems: Problem[] = [];
    const words = expandResponseFiles(given.map(mapPath), {
      directory,
      split: (text) => splitFile(text).map(mapPath),
      problems,
    });
    const file = recorded.file === undefined ? undefined : mapPath(recorded.file);
    const compiles = dialect.compilesIn(words, { directory, file });
    if ("reason" in compiles) return compiles;

    const output = compiles.length === 1 && recorded.output ? mapPath(recorded.output) : null;
    return compiles.map(({ source, object = output, flags }) => ({
      directory: shared(directory),
      source: inFolder(directory, source),
      object: object === null ? null : inFolder(directory, object),
      arguments: [compiler, ...flags].map(shared),
      environment: launch.environment.map(mapPath),
      dialect: dialect.name,
      problems,
    }));
  };
}

function namesProgram(name: string, program: string): boolean {
  return name === program || (!/[\\/]/.test(name) && programName(name) === programName(program));
}

function unknownProgram(program: string, file: string | undefined): Skip {
  const name = programName(program);
  const reason = `commands of ${name}, which is not a known C or C++ compiler`;
  if (file === undefined || !C_FAMILY_SOURCE.test(file)) return { reason };
  return { reason, remedy: `if it takes gcc's flags, name a compiler to run for it: --compiler ${name}=gcc` };
}
