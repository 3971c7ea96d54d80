import type { Command } from "commander";
import type { FileTree } from "../../queries/questions/tree.ts";
import { printable } from "../../schema/printable.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { examples, FILE_HELP, wholeNumber } from "../options/shared.ts";
import { heading, printReport } from "../print/report.ts";
import { styled } from "../print/text.ts";

const CLOSED_MARKS = { cycle: "[cycle]", repeat: "[shown elsewhere]", limit: "…" };

export function treeCommand(program: Command): void {
  questionCommand(program, "tree", "show what a file includes, as a tree")
    .argument("<file>", FILE_HELP)
    .option("-r, --reverse", "show the files that include it instead")
    .option("--depth <n>", "stop after this many levels", wholeNumber(1))
    .option("--system", "also show what system headers include")
    .addHelpText("after", examples("tree src/main.c", "tree net/frame.h --reverse --depth 2"))
    .action((name: string, flags: AskFlags & { readonly reverse?: boolean; readonly depth?: number }) =>
      asking(flags, async (graph) => {
        const tree = await graph.tree(name, {
          ...flags,
          direction: flags.reverse ? "includedBy" : "includes",
        });
        printReport(flags, tree, () => [heading(tree.path), ...branchLines(tree, "")]);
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
