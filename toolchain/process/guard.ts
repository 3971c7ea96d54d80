// Flags like `-B` and `-specs` can add any flag or replace the compiler's programs, but cross builds need them. A
// command that has them is checked, and is then either run unchanged or refused.
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { findProgram } from "../../base/host/find-program.ts";
import { inFolder, realPathSoFar, statusOf } from "../../base/host/paths.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import { splitResponseFile } from "../commands/split.ts";
import { isUnsafe } from "../dialects/gnu/flag-kinds.ts";
import { type Option, parseOptions, wordsOf } from "../dialects/gnu/options.ts";
import type { Invocation, Outcome, Runner } from "./invocation.ts";

const REDIRECTING_FLAG = /^(?:-B|--prefix=?|--?specs=?)(.*)$/s;
/** gcc takes abbreviations of its long options. */
const MAY_REDIRECT = /^(-B|--pref|--?sp)/;
const REDIRECTING_VARIABLE = /^(GCC_EXEC_PREFIX|COMPILER_PATH)=/;
/** Files here are trusted like the compiler itself. Fedora's own specs load a plugin. */
const SYSTEM_FOLDER = /^\/usr\/(bin|lib\w*|share)(\/|$)/;
/** For these clang runs a program to ask for the machine's GPU, even in a dry run. */
const ASKS_FOR_GPU = /(offload|gpu)-arch=.*native|-fopenmp-targets=/;

/** Refuses commands that would start any program other than the compiler's own. */
export function guarded(run: Runner): Runner {
  return async (invocation, options) => {
    const problem = unreadResponseFile(invocation) ?? (await redirection(invocation, run, options.deadline));
    return problem === undefined ? run(invocation, options) : { type: "refused", problem };
  };
}

/** A driver passes `-I@x` on as two words, and a source's base name too. cc1 then reads `x` as a response file. */
function unreadResponseFile({ arguments: words, environment, directory }: Invocation): Problem | undefined {
  const namesFile = (rest: string): boolean =>
    [rest, ...rest.split(/[,:;]/, 1)].some(
      (name) => statusOf(inFolder(directory, name))?.isDirectory() === false,
    );
  const word = [...words.slice(1), ...environment].find(
    (text) =>
      text.includes("@") && [...text.matchAll(/@(?=(.{1,4096}))/gs)].some(([, rest = ""]) => namesFile(rest)),
  );
  if (word === undefined) return undefined;
  return refusal(
    `${word} would make it read further flags from a file`,
    "put that file's flags in the command, or take the flag out with --remove-flag",
  );
}

/** Compares the driver's `-###` output with and without the redirecting flags and variables. */
async function redirection(
  invocation: Invocation,
  run: Runner,
  deadline: number,
): Promise<Problem | undefined> {
  const [program = "", ...words] = invocation.arguments;
  const variables = invocation.environment.filter((variable) => REDIRECTING_VARIABLE.test(variable));
  if (variables.length === 0 && !words.some((word) => MAY_REDIRECT.test(word))) return undefined;

  const own = dirname(realPathSoFar(findProgram(program, process.env.PATH, invocation.directory) ?? "/"));
  const isForeign = ({ flag, value }: Option): boolean => {
    const [, joined] = REDIRECTING_FLAG.exec(flag) ?? [];
    const path = value ?? joined;
    if (joined === undefined || path === undefined) return false;
    const isPrefix = !flag.includes("specs");
    // A relative specs file is looked for in many folders.
    if (!isPrefix && !isAbsolute(path)) return true;
    const real = realPathSoFar(inFolder(invocation.directory, path));
    // In gcc's own build, `xgcc -B` names the folder of xgcc.
    return !SYSTEM_FOLDER.test(real) && !(isPrefix && real === own);
  };
  const options = parseOptions(words);
  const causes = [...options.filter(isForeign).map((option) => option.words.join(" ")), ...variables];
  if (causes.length === 0) return undefined;

  const refuse = (action: string): Problem =>
    refusal(
      `with ${causes.join(" and ")} it ${action}`,
      "remove that from the command (--remove-flag removes flags); if you trust it, add it in a wrapper script and name that with --compiler",
    );
  if (words.some((word) => ASKS_FOR_GPU.test(word)))
    return refuse("could run another program to find the GPU");
  const dryRun = (flags: readonly string[], environment: readonly string[]): Promise<Outcome> =>
    run({ ...invocation, arguments: [program, "-###", ...flags], environment }, { deadline });
  const asked = await dryRun(words, invocation.environment);
  // The real run will say why the compiler cannot be started.
  if (asked.type === "not-started") return undefined;
  const plain = await dryRun(
    wordsOf(options.filter((option) => !isForeign(option))),
    invocation.environment.filter((variable) => !variables.includes(variable)),
  );
  if (asked.type !== "exited" || plain.type !== "exited") return refuse("does not say what it would run");
  const action = addedAction(stepsIn(asked.stderr), stepsIn(plain.stderr), invocation.directory);
  return action === undefined ? undefined : refuse(action);
}

/** Parses the commands that `-###` prints, each indented by a space. A quoted word may contain a newline. */
function stepsIn(stderr: Buffer): string[][] {
  const lines = stderr.toString().match(/^ (?!\(in-process\))(?:"(?:[^"\\]|\\.)*"|[^\n])+/gms) ?? [];
  return lines.flatMap((line) => line.split(/ \| (?=\S)/)).map(splitResponseFile);
}

function addedAction(steps: string[][], usual: string[][], directory: string): string | undefined {
  const placeOf = (program: string): string =>
    basename(program) === program ? program : realPathSoFar(resolve(directory, program));
  for (const [index, [program = "", ...words]] of steps.entries()) {
    const [usualProgram = "", ...usualWords] = usual[index] ?? [];
    if (placeOf(program) !== placeOf(usualProgram)) return `would run ${program}`;
    // Temporary files have another name in each run.
    const textOf = (option: Option): string => option.words.join(" ").replace(/\bcc\w{6}\.s$/, "");
    const known = new Set(parseOptions(usualWords, "preprocessor").map(textOf));
    const added = parseOptions(words, "preprocessor").find(
      (option) =>
        !known.has(textOf(option)) && (isUnsafe(option) || option.words.some((word) => word[0] === "@")),
    );
    if (added !== undefined) return `would pass on ${added.words.join(" ")}`;
  }
  return undefined;
}

function refusal(cause: string, remedy: string): Problem {
  return {
    code: "command-refused",
    severity: "error",
    message: `the compiler was not run: ${cause}`,
    remedy,
  };
}
