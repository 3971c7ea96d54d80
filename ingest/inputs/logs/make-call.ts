import { programName } from "../../../toolchain/commands/driver.ts";
import type { SimpleCommand } from "./shell.ts";

/** A command that starts a make in another folder. */
export interface MakeCall {
  /** Each `cd`, then each `-C`. */
  readonly steps: readonly string[];
  readonly hidesFolder: boolean;
  /** False for `make clean`, `make -s`, and programs like `cmake`. */
  readonly printsCompiles: boolean;
}

const MAKE = /^(g|gnu|b|p|d|n|re|color|mingw32-)?make$/;
const CLEANING = /^(dist|real|mostly|maintainer-)?clean$/;
const QUIET = /^(-[Bikr]*s[Bikr]*|--silent|--quiet)$/;

export function makeCallIn({ words, folders }: SimpleCommand): MakeCall | undefined {
  const program = programName(words[0] ?? "");
  if (!program.endsWith("make")) return undefined;
  const isFolder = (index: number): boolean => /^(-C|--directory)$/.test(words[index - 1] ?? "");
  const named = words.flatMap((word, index) =>
    isFolder(index) ? word : (/^(?:-C|--directory=)(.+)/s.exec(word)?.[1] ?? []),
  );
  const steps = [...folders, ...named];
  if (steps.length === 0) return undefined;
  const goals = words.filter((word, index) => index > 0 && !isFolder(index) && !/^-|=/.test(word));
  const onlyCleans = goals.length > 0 && goals.every((goal) => CLEANING.test(goal));
  return {
    steps,
    hidesFolder: words.includes("--no-print-directory"),
    printsCompiles: MAKE.test(program) && !onlyCleans && !words.some((word) => QUIET.test(word)),
  };
}
