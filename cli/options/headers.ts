// The flags that select headers for check, plan, bundle and header-commands.
import { type Command, InvalidArgumentError } from "commander";
import type { HeaderSelection } from "../../library/check.ts";
import { VERDICTS, type Verdict } from "../../schema/check.ts";
import { addFilterOptions, type FilterFlags, filterOf, repeated } from "./shared.ts";

export interface HeaderFlags extends FilterFlags {
  readonly verdict?: Verdict[];
  readonly reached?: boolean;
}

export function addHeaderChoice(command: Command): Command {
  return addFilterOptions(command.argument("[header...]", "headers or folders (default: all under the root)"))
    .option(
      "--verdict <verdict>",
      `only headers with this stored verdict: ${VERDICTS.join(", ")}; may be repeated`,
      repeated(verdictNamed),
    )
    .option("--reached", "only headers that some translation unit reaches");
}

export function selectionOf(headers: readonly string[], flags: HeaderFlags): HeaderSelection {
  return { headers, filter: { ...filterOf(flags), verdict: flags.verdict }, reached: flags.reached };
}

function verdictNamed(text: string): Verdict {
  const verdict = VERDICTS.find((each) => each === text);
  if (verdict !== undefined) return verdict;
  throw new InvalidArgumentError(`Give one of ${VERDICTS.join(", ")}.`);
}
