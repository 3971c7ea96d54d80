import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { isWindowsPath } from "../../base/host/paths.ts";
import type { Configurable } from "../../library/config.ts";
import type { Explanation, IngestOptions } from "../../library/index.ts";
import { printable } from "../../schema/printable.ts";
import { tell } from "../print/output.ts";
import { place } from "../print/text.ts";
import { addConfigOption, type ConfigFlags, oldAndNew, repeated } from "./shared.ts";

export const INPUT_HELP =
  "databases, build logs (- for stdin), other tools' records, or folders (default: here and build*/)";

export interface CompilerFlags {
  readonly compilerName?: string[];
  readonly sourceSuffix?: string[];
}

export interface InputFlags extends ConfigFlags, CompilerFlags {
  readonly profile?: string;
  readonly root?: string;
  readonly mapPath?: ReturnType<typeof oldAndNew>[];
  readonly compiler?: ReturnType<typeof oldAndNew>[];
  readonly exclude?: string[];
  readonly startedIn?: string;
  readonly explain?: boolean;
  readonly fromSources?: boolean;
  readonly headerUnits?: boolean;
  readonly searchTree?: string[];
  readonly includeFolder?: string[];
  readonly systemFolder?: string[];
  readonly define?: string[];
  readonly undefine?: string[];
  readonly pkgConfig?: string[];
  readonly addFlag?: string[];
  readonly removeFlag?: string[];
  readonly jobs?: number;
  readonly timeout?: number;
}

const READING = "Reading the input:";
const FOLDER = "A folder with no build:";
const EVERY_UNIT = "Flags for every unit:";

const many = repeated(String);

export function addCompilerOptions(command: Command): Command {
  return command
    .option("--compiler-name <name>", "another compiler name that takes gcc's flags", many)
    .option("--source-suffix <suffix>", "another source suffix, like .pc", many);
}

/** The flags that say how inputs are read. Those that make a list may be repeated. */
export function addInputOptions(command: Command): Command {
  addConfigOption(command.optionsGroup(READING))
    .option("--profile <name>", "one of the config file's profiles")
    .option("--root <dir>", "the folder that paths are relative to (default: the sources' git top level)")
    .option("--exclude <glob>", "leave out these sources and folders", many)
    .option("--map-path <old=new>", "remap the paths of a build made elsewhere", repeated(oldAndNew))
    .option("--compiler <old=new>", "run another compiler than the recorded one", repeated(oldAndNew));
  return addCompilerOptions(command)
    .option("--started-in <dir>", "the folder in which a logged build started (default: the log's, or here)")
    .option("--explain", "show how each input line was parsed")
    .optionsGroup(FOLDER)
    .option("--from-sources", "read a folder's sources even if it holds a database")
    .option("--header-units", "make each header a translation unit (default: only where there is no source)")
    .option("--search-tree <dir>", "look for includes anywhere in this outside tree", many)
    .optionsGroup(EVERY_UNIT)
    .option("-I, --include-folder <dir>", "search this folder", many)
    .addOption(systemFolderOption())
    .option("-D, --define <macro>", "define NAME or NAME=VALUE", many)
    .option("-U, --undefine <macro>", "undefine NAME", many)
    .option("--pkg-config <package>", "add a package's flags", many)
    .option("--add-flag <flag>", "add this argument", many)
    .option("--remove-flag <pattern>", "remove these flags; * matches any text", many)
    .optionsGroup("Options:");
}

/** Commander lets only one letter follow a single dash when a flag is declared, but matches any name. */
function systemFolderOption(): Option {
  const option = new Option("--system-folder <dir>", "search this folder for system headers").argParser(many);
  return Object.assign(option, { short: "-isystem", flags: `-isystem, ${option.flags}` });
}

export function inputOptions(inputs: readonly string[], flags: InputFlags): IngestOptions & Configurable {
  const { root, exclude, startedIn, fromSources, headerUnits, define, undefine, pkgConfig, jobs } = flags;
  return {
    config: { file: flags.config, profile: flags.profile },
    ...{ inputs, root, exclude, startedIn, fromSources, headerUnits, define, undefine, pkgConfig, jobs },
    mapPaths: flags.mapPath?.map(({ from, to }) => ({ from, to: isWindowsPath(to) ? to : resolve(to) })),
    compilers: flags.compiler,
    compilerNames: flags.compilerName,
    sourceSuffixes: flags.sourceSuffix,
    searchTrees: flags.searchTree,
    includeFolders: flags.includeFolder,
    systemFolders: flags.systemFolder,
    flags: (flags.addFlag ?? flags.removeFlag) && [{ add: flags.addFlag, remove: flags.removeFlag }],
    timeoutSeconds: flags.timeout,
    onExplain: flags.explain ? tellExplanation : undefined,
  };
}

function tellExplanation({ place: { path, line }, verdict, text }: Explanation): void {
  tell(`${place(path, line)}: ${verdict}: ${printable(text)}`);
}
