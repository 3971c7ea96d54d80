import { type Command, Option } from "commander";
import { addFilterOptions } from "../options/filter.ts";
import { addLimitOption } from "../options/limit.ts";
import { addQuestionOptions, withView } from "../options/store.ts";
import { wholeNumber } from "../options/values.ts";
import type { CostFlags } from "../print/cost.ts";

export function costCommand(program: Command): void {
  const command = program
    .command("cost")
    .summary("rank files and includes by their cost")
    .description(
      "Ranks files by their added bytes: by how much the input of all units would shrink if the file were empty. " +
        "A file's expanded bytes are its own and those of all that it reaches.",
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
        .conflicts(["precompile", "totals", "sort"]),
    )
    .addOption(
      new Option(
        "--precompile [percent]",
        "choose headers to precompile, of those in this share of the units (default: 50)",
      )
        .argParser(wholeNumber(0, 100))
        .conflicts(["totals", "sort"]),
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
  addQuestionOptions(addFilterOptions(addLimitOption(command, "rows")))
    .addHelpText(
      "after",
      `
Examples:
  includemap cost --no-system
  includemap cost --edges --include 'include/**'
  includemap cost --folders 2`,
    )
    .action((flags: CostFlags) =>
      withView(flags, async (view) => (await import("../print/cost.ts")).printCost(view, flags)),
    );
}
