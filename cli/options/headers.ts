// Which headers the commands that fix them work on.
import { type Command, InvalidArgumentError } from "commander";
import type { HeaderSelection } from "../../library/check.ts";
import { VERDICTS, type Verdict } from "../../schema/check.ts";
import { addFilterOptions, type FilterFlags, filterOf } from "./shared.ts";
import { repeated } from "./values.ts";

export interface HeaderFlags extends FilterFlags {
  readonly verdict?: Verdict[];
  readonly reached?: boolean;
}

export function addHeaderChoice(command: Command): Command {
  return addFilterOptions(command.argument("[header...]", "headers or folders (default: all under the root)"))
    .option(
      "--verdict <verdict>",
      `only those last found so: ${VERDICTS.join(", ")}; may be repeated`,
      repeated(verdictNamed),
    )
    .option("--reached", "only headers that some unit reaches");
}

export function selectionOf(headers: readonly string[], flags: HeaderFlags): HeaderSelection {
  return { headers, filter: { ...filterOf(flags), verdict: flags.verdict }, reached: flags.reached };
}

function verdictNamed(text: string): Verdict {
  const verdict = VERDICTS.find((each) => each === text);
  if (verdict !== undefined) return verdict;
  throw new InvalidArgumentError(`Give one of ${VERDICTS.join(", ")}.`);
}
