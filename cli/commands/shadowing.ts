import type { Command } from "commander";
import type { ResolutionAnswer } from "../../queries/questions/shadowing.ts";
import { printable } from "../../schema/printable.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addFilterOptions, filterOf } from "../options/shared.ts";
import { heading, printReport } from "../print/report.ts";
import { count, place, styled } from "../print/text.ts";

export function shadowingCommand(program: Command): void {
  const command = questionCommand(program, "shadowing", "list the headers that hide others");
  addFilterOptions(command).action((flags: AskFlags) =>
    asking(flags, async (graph) => {
      printReport(flags, await graph.shadowing(filterOf(flags)), ({ ambiguous, shadowing }) => [
        heading(`${count(ambiguous.length, "name leads", "names lead")} to more than one file`),
        ...ambiguous.flatMap(({ name, resolutions }) => [
          printable(name),
          ...resolutions.map((found) => `  ${printable(found.path)} ${usesOf(found)}`),
        ]),
        "",
        heading(`${count(shadowing.length, "header hides", "headers hide")} a system header`),
        ...shadowing.map(
          (found) =>
            `${printable(`${found.path} ${found.wraps ? "wraps" : "hides"} ${found.hides ?? `the standard <${found.name}>`}`)} ${usesOf(found)}`,
        ),
      ]);
    }),
  );
}

function usesOf({ units, includes: [first, ...others] }: ResolutionAnswer): string {
  const elsewhere = others.length > 0 ? ` and ${count(others.length, "other place")}` : "";
  return styled(
    "dim",
    `(${count(units, "unit")}, from ${place(first?.from ?? "", first?.line ?? null)}${elsewhere})`,
  );
}
