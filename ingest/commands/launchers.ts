/** The name of a program, without its folder and `.exe`, in lower case. */
export function programName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
  return name.endsWith(".exe") ? name.slice(0, -".exe".length) : name;
}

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

const ASSIGNMENT = /^[A-Za-z_]\w*=/;
const END_OF_COMMAND = /^(&&?|\|\|?|;|\d?>.*)$/;

export interface Launch {
  /** As `NAME=value`. */
  readonly environment: string[];
  /** The folders that `cd DIR &&` enters first, in order. */
  readonly folders: string[];
  /** The program that is run in the end, and its arguments. */
  readonly arguments: string[];
}

/** Takes off what stands in front of the compiler, and any redirection or further command behind it. */
export function unwrapLaunchers(words: readonly string[]): Launch {
  const environment: string[] = [];
  const folders: string[] = [];
  let rest = words;
  for (let word = rest[0]; word !== undefined; word = rest[0]) {
    const launcher = programName(word);
    const valued = LAUNCHERS.get(launcher);
    if (ASSIGNMENT.test(word)) {
      environment.push(word);
      rest = rest.slice(1);
    } else if (word === "cd" && rest[1] !== undefined && rest[2] === "&&") {
      folders.push(rest[1]);
      rest = rest.slice(3);
    } else if (launcher === "includemap" && rest[1] === "wrap") {
      rest = withoutOptions(rest.slice(2), ["-o", "--output"]);
    } else if (DEFAULTING_LAUNCHERS.has(launcher) && rest[1]?.startsWith("-")) {
      rest = ["cc", ...rest.slice(1)];
    } else if (valued !== undefined) {
      rest = withoutOptions(rest.slice(1), valued);
    } else {
      break;
    }
  }
  const end = rest.findIndex((word) => END_OF_COMMAND.test(word));
  return { environment, folders, arguments: rest.slice(0, end === -1 ? undefined : end) };
}

function withoutOptions(words: readonly string[], valued: readonly string[]): readonly string[] {
  const [first] = words;
  if (!first?.startsWith("-")) return words;
  return withoutOptions(words.slice(valued.includes(first) ? 2 : 1), valued);
}
