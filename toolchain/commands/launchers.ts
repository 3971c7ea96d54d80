import { programName } from "./driver.ts";

/** Programs that run the rest of their command line, each with those of its options that take a value. */
const LAUNCHERS = new Map<string, readonly string[]>([
  ["ccache", []],
  ["sccache", []],
  ["buildcache", []],
  ["distcc", []],
  ["icecc", []],
  ["gomacc", []],
  ["time", []],
  ["nice", ["-n"]],
  ["env", ["-u", "--unset"]],
  ["depcomp", []],
  ["xcrun", ["-sdk", "--sdk", "-toolchain", "--toolchain"]],
]);

/** These run `cc` when no compiler is named. */
const DEFAULTING_LAUNCHERS = new Set(["distcc", "icecc"]);
const SOURCE_OR_FLAG = /^-|\.(c|cc|cpp|cxx|m|mm)$/i;

const ASSIGNMENT = /^[A-Za-z_]\w*=/;
const END_OF_COMMAND = /^(&&?|\|\|?|;|\d?>.*)$/;

interface Launch {
  /** As `NAME=value`. */
  readonly environment: string[];
  /** The folders that `cd DIR &&` enters first, in order. */
  readonly folders: string[];
  /** The program that is run in the end, and its arguments. */
  readonly arguments: string[];
}

/** Strips launchers before the compiler, and any redirection or second command after it. */
export function unwrapLaunchers(words: readonly string[]): Launch {
  const environment: string[] = [];
  const folders: string[] = [];
  let program: string | undefined;
  let at = 0;
  const skipOptions = (valued: readonly string[]): void => {
    for (let word = words[at]; word?.startsWith("-"); word = words[at]) at += valued.includes(word) ? 2 : 1;
  };
  for (let word = words[at]; word !== undefined && program === undefined; word = words[at]) {
    const launcher = programName(word);
    const valued = LAUNCHERS.get(launcher);
    const next = words[++at];
    if (ASSIGNMENT.test(word)) {
      environment.push(word);
    } else if (word === "cd" && next !== undefined && words[at + 1] === "&&") {
      folders.push(next);
      at += 2;
    } else if (launcher === "includemap" && next === "wrap") {
      at++;
      skipOptions(["-o", "--output"]);
    } else if (DEFAULTING_LAUNCHERS.has(launcher) && SOURCE_OR_FLAG.test(next ?? "")) {
      program = "cc";
    } else if (valued !== undefined) {
      skipOptions(valued);
    } else {
      program = word;
    }
  }
  const rest = program === undefined ? [] : [program, ...words.slice(at)];
  const end = rest.findIndex((word) => END_OF_COMMAND.test(word));
  return { environment, folders, arguments: rest.slice(0, end === -1 ? undefined : end) };
}
