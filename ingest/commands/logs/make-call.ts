import { programName } from "../../../graph/commands/driver.ts";
import type { SimpleCommand } from "./shell.ts";

/** A command that starts a make in another folder. */
export interface MakeCall {
  /** Each `cd`, then each `-C`. */
  readonly steps: readonly string[];
  readonly hidesFolder: boolean;
  readonly onlyCleans: boolean;
}

export function makeCallIn({ words, folders }: SimpleCommand): MakeCall | undefined {
  if (!/make$/.test(programName(words[0] ?? ""))) return undefined;
  const isFolder = (index: number): boolean => /^(-C|--directory)$/.test(words[index - 1] ?? "");
  const named = words.flatMap((word, index) =>
    isFolder(index) ? word : (/^(?:-C|--directory=)(.+)/s.exec(word)?.[1] ?? []),
  );
  const steps = [...folders, ...named];
  if (steps.length === 0) return undefined;
  const goals = words.filter((word, index) => index > 0 && !isFolder(index) && !/^-|=/.test(word));
  return {
    steps,
    hidesFolder: words.includes("--no-print-directory"),
    onlyCleans: goals.length > 0 && goals.every((goal) => goal.endsWith("clean")),
  };
}
