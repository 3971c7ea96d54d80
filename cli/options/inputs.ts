import { type Command, Option } from "commander";
import type { Mapping } from "../../ingest/commands/path-map.ts";
import { addConfigOption, type ConfigFlags } from "./config.ts";
import { oldAndNew, repeated } from "./values.ts";

export const INPUT_HELP =
  "databases, build logs (- for stdin), other tools' records, or folders (default: here and build*/)";

export interface CompilerFlags {
  readonly compilerName?: string[];
  readonly sourceSuffix?: string[];
}

export interface InputFlags extends ConfigFlags, CompilerFlags {
  readonly configuration?: string;
  readonly root?: string;
  readonly mapPath?: Mapping[];
  readonly compiler?: Mapping[];
  readonly exclude?: string[];
  readonly directory?: string;
  readonly explain?: boolean;
  readonly sources?: boolean;
  readonly headerUnits?: boolean;
  readonly search?: string[];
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
export const INPUT_GROUPS = new Set([READING, FOLDER, EVERY_UNIT]);

const many = repeated(String);

export function addCompilerOptions(command: Command): Command {
  return command
    .option("--compiler-name <name>", "a further program that is a compiler with gcc's flags", many)
    .option("--source-suffix <suffix>", "a further suffix of sources, like .pc", many);
}

/** The flags that say how inputs are read. Those that make a list may be repeated. */
export function addInputOptions(command: Command): Command {
  addConfigOption(command.optionsGroup(READING))
    .option("--configuration <name>", "one of the config file's named configurations")
    .option("--root <dir>", "the folder that paths are relative to (default: the sources' git top level)")
    .option("--exclude <glob>", "leave out these sources and folders", many)
    .option("--map-path <old=new>", "read a build made in another place", repeated(oldAndNew))
    .option("--compiler <old=new>", "run another compiler than the recorded one", repeated(oldAndNew));
  return addCompilerOptions(command)
    .option("--directory <dir>", "the folder in which a logged build started (default: the log's, or here)")
    .option("--explain", "show what each line of the input was taken for")
    .optionsGroup(FOLDER)
    .option("--sources", "read a folder's sources even if it holds a database")
    .option("--header-units", "make each header a unit (default: only where there is no source)")
    .option("--search <dir>", "look for includes anywhere in this outside tree", many)
    .optionsGroup(EVERY_UNIT)
    .option("-I, --include-folder <dir>", "search this folder", many)
    .addOption(systemFolderOption())
    .option("-D, --define <macro>", "define NAME or NAME=VALUE", many)
    .option("-U, --undefine <macro>", "undefine NAME", many)
    .option("--pkg-config <package>", "add a package's flags", many)
    .option("--add-flag <flag>", "add this argument", many)
    .option("--remove-flag <pattern>", "take these flags out; * stands for any text", many)
    .optionsGroup("Options:");
}

/** Commander lets only one letter follow a single dash when a flag is declared, but matches any name. */
function systemFolderOption(): Option {
  const option = new Option("--system-folder <dir>", "search this folder for system headers").argParser(many);
  return Object.assign(option, { short: "-isystem", flags: `-isystem, ${option.flags}` });
}
