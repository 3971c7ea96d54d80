import type { Command } from "commander";
import { type FileTree, fileTree } from "../../queries/questions/tree.ts";
import { printable } from "../../schema/printable.ts";
import { FILE_HELP, fileNamed, UNIT_HELP, unitNamed } from "../options/names.ts";
import { addQuestionOptions, type QuestionFlags, withView } from "../options/store.ts";
import { wholeNumber } from "../options/values.ts";
import { printJson, printLines } from "../print/output.ts";
import { styled } from "../print/text.ts";

interface TreeFlags extends QuestionFlags {
  readonly reverse?: boolean;
  readonly depth?: number;
  readonly unit?: string;
  readonly system?: boolean;
}

const CLOSED_MARKS = { cycle: "[cycle]", repeat: "[shown elsewhere]", limit: "…" };

export function treeCommand(program: Command): void {
  const command = program
    .command("tree")
    .summary("show what a file includes, as a tree")
    .description(
      "Shows what a file includes, with the line of each directive. Every path in the tree was executed by one " +
        "unit. A file is opened where it is nearest to the top.",
    )
    .argument("<file>", FILE_HELP)
    .option("-r, --reverse", "show the files that include it instead")
    .option("--depth <n>", "stop after this many levels", wholeNumber(1))
    .option("--unit <unit>", UNIT_HELP)
    .option("--system", "also show what system headers include");
  addQuestionOptions(command)
    .addHelpText(
      "after",
      `
Examples:
  includemap tree src/main.c
  includemap tree net/frame.h --reverse --depth 2`,
    )
    .action((name: string, flags: TreeFlags) =>
      withView(flags, async (view) => {
        const file = await fileNamed(view, name);
        const unit = await unitNamed(view, flags.unit);
        const tree = await fileTree(view, file.id, flags.reverse ? "includedBy" : "includes", {
          ...flags,
          unit,
        });
        if (flags.json) printJson(tree);
        else printLines([styled("bold", printable(tree.path)), ...branchLines(tree, "")]);
      }),
    );
}

function branchLines({ children }: FileTree, indent: string): string[] {
  return children.flatMap((child, index) => {
    const last = index === children.length - 1;
    const marks = [
      ...(child.kind === "forced" ? ["(forced)"] : []),
      ...(child.line === null ? [] : [`(line ${child.line})`]),
      ...(child.missing ? ["[missing]"] : []),
      ...(child.closed === null ? [] : [CLOSED_MARKS[child.closed]]),
    ];
    const line = `${indent}${last ? "└─" : "├─"} ${printable(child.path)} ${styled("dim", marks.join(" "))}`;
    return [line, ...branchLines(child, `${indent}${last ? "   " : "│  "}`)];
  });
}
