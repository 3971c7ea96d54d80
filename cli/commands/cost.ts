import { type Command, Option } from "commander";
import type { Questions } from "../../library/graph.ts";
import { formatBytes, formatShare } from "../../schema/bytes.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, addLimitOption, examples, filterOf, wholeNumber } from "../options/shared.ts";
import { type Cell, heading, printReport, sizeTable } from "../print/report.ts";
import { count, place } from "../print/text.ts";

export function costCommand(program: Command): void {
  const command = questionCommand(program, "fileCosts", "rank files and includes by their cost", "cost")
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

const ORDERS = { added: "addedBytes", expanded: "expandedBytes", units: "units" } as const;

interface CostFlags extends AskFlags {
  readonly edges?: boolean;
  readonly folders?: number | true;
  readonly precompile?: number | true;
  readonly totals?: boolean;
  readonly sort?: keyof typeof ORDERS;
}

async function printCost(graph: Questions, flags: CostFlags): Promise<void> {
  const { unit, limit, folders, precompile } = flags;
  const filter = filterOf(flags);
  const totals = await graph.cost({ unit: flags.totals ? unit : undefined });
  const title = heading(
    `The input of ${count(totals.units, "unit")} is ${formatBytes(totals.inputBytes)}, from ${count(totals.files, "file")} of ` +
      `${formatBytes(totals.bytes)}; ${formatShare(totals.systemInputBytes, totals.inputBytes)} is in system headers`,
  );
  /** The first column is also shown as a share of the input. */
  const print = <Row>(
    rows: readonly Row[],
    sizes: readonly number[],
    headings: readonly string[],
    cells: (row: Row) => Cell[],
  ): void =>
    printReport(flags, rows, () => {
      const withShare = (row: Cell[]): Cell[] => [
        formatShare(Number(row[0]), totals.inputBytes).padStart(6),
        ...row,
      ];
      const lines = sizeTable(
        sizes.map((column) => column + 1),
        [" share", ...headings],
        rows.map(cells).map(withShare),
      );
      return [title, ...(rows.length === 0 ? ["Nothing meets the conditions."] : lines)];
    });
  if (flags.totals) printReport(flags, totals, () => [title]);
  else if (flags.edges) {
    print(
      await graph.includeCosts({ unit, from: filter, limit }),
      [0],
      ["added", "units", "place", "includes"],
      (row) => [row.addedBytes, row.units, place(row.from, row.line), row.to],
    );
  } else if (folders !== undefined) {
    const rows = await graph.folderCosts({ filter, limit, depth: folders === true ? null : folders });
    print(rows, [0, 1], ["input", "added", "files", "folder"], (row) => [
      row.inputBytes,
      row.addedBytes,
      row.files,
      row.path,
    ]);
  } else if (precompile !== undefined) {
    const rows = await graph.precompileCandidates({
      filter,
      limit,
      minShare: precompile === true ? null : precompile / 100,
    });
    print(rows, [0], ["covered", "units", "header"], (row) => [row.coveredBytes, row.units, row.path]);
  } else {
    const rows = await graph.fileCosts({ unit, filter, limit, orderBy: ORDERS[flags.sort ?? "added"] });
    print(rows, [0, 1], ["added", "expanded", "units", "file"], (row) => [
      row.addedBytes,
      row.expandedBytes,
      row.units,
      row.path,
    ]);
  }
}
