import { type Command, Option } from "commander";
import { QUESTIONS } from "../../queries/table.ts";
import { asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, addLimitOption, examples } from "../options/shared.ts";
import { wholeNumber } from "../options/values.ts";
import type { CostFlags } from "../print/cost.ts";
import { printCost } from "../print/cost.ts";

export function costCommand(program: Command): void {
  const command = questionCommand(
    program,
    "cost",
    "rank files and includes by their cost",
    QUESTIONS.fileCosts,
  )
    .addOption(
      new Option("--edges", "rank includes instead; filters choose the including file").conflicts([
        "folders",
        "precompile",
        "totals",
        "sort",
      ]),
    )
    .addOption(
      new Option("--folders [levels]", "sum by folder, for all or the first levels")
        .argParser(wholeNumber(1))
        .conflicts(["precompile", "totals", "sort", "unit"]),
    )
    .addOption(
      new Option(
        "--precompile [percent]",
        "choose headers to precompile, of those in this share of the units (default: 50)",
      )
        .argParser(wholeNumber(0, 100))
        .conflicts(["totals", "sort", "unit"]),
    )
    .addOption(
      new Option("--totals", "only the totals of the whole build").conflicts([
        "sort",
        "include",
        "exclude",
        "system",
      ]),
    )
    .addOption(
      new Option("--sort <figure>", "what ranks files (default: added)").choices([
        "added",
        "expanded",
        "units",
      ]),
    );
  addFilterOptions(addLimitOption(command, "rows"))
    .addHelpText(
      "after",
      examples("cost --no-system", "cost --edges --include 'include/**'", "cost --folders 2"),
    )
    .action((flags: CostFlags) => asking(flags, (graph) => printCost(graph, flags)));
}
