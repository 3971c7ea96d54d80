// Which headers the commands that mend them work on.
import type { Command } from "commander";
import { InvalidArgumentError } from "commander";
import { VERDICTS, type Verdict } from "../../schema/check.ts";
import { addFilterOptions, type FilterFlags } from "./filter.ts";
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

function verdictNamed(text: string): Verdict {
  const verdict = VERDICTS.find((each) => each === text);
  if (verdict !== undefined) return verdict;
  throw new InvalidArgumentError(`Give one of ${VERDICTS.join(", ")}.`);
}
