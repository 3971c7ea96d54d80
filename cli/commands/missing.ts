import type { Command } from "commander";
import { quote } from "shlex";
import type { MissingKind } from "../../queries/missing/cause.ts";
import type { MissingAnswer } from "../../queries/questions/missing.ts";
import type { Place } from "../../schema/diagnostic.ts";
import { printable } from "../../schema/printable.ts";
import { type AskFlags, asking, questionCommand } from "../options/question.ts";
import { addGlobOptions, filterOf } from "../options/shared.ts";
import { tell } from "../print/output.ts";
import { printReport } from "../print/report.ts";
import { count, number, place, styled } from "../print/text.ts";

export function missingCommand(program: Command): void {
  addGlobOptions(questionCommand(program, "missing", "explain the headers that were not found"), "names")
    .option("--all", "every directive that asks for a header and every match, not the first few")
    .action((flags: AskFlags & { readonly all?: boolean }) =>
      asking(flags, async (graph) => {
        const headers = await graph.missing(filterOf(flags), flags);
        printReport(flags, headers, () =>
          headers.flatMap((header) => missingLines(header, flags.all ?? false)),
        );
        if (headers.some(({ sourcesAvailable }) => !sourcesAvailable))
          tell(`Cannot read ${printable(graph.summary.root)}, so no match and no #if is shown`);
        tell(
          headers.length === 0
            ? "No header is missing"
            : `${count(headers.length, "header is", "headers are")} missing`,
        );
      }),
    );
}

const MAX_SHOWN = 3;
const REMEDIES: Record<MissingKind, string> = {
  system: "install the library or the toolchain that has it",
  project: "no file under the root has that path; fetch it, or correct the directive",
  generated: "run the build until it is written, then ingest again",
};

function missingLines(
  { path, units, kind, reason, matches, requests }: MissingAnswer,
  showsAll: boolean,
): string[] {
  const some = <Item>(items: readonly Item[], linesOf: (item: Item) => string[]): string[] => {
    const shown = showsAll ? items : items.slice(0, MAX_SHOWN);
    const rest = items.length - shown.length;
    return [...shown.flatMap(linesOf), ...(rest > 0 ? [`and ${number(rest)} more, which --all lists`] : [])];
  };
  const placesOf = (steps: readonly Place[]): string =>
    steps.map((step) => place(step.path, step.line)).join(" → ");
  const details = [
    `looks like a ${kind} header: ${printable(reason)}`,
    ...some(requests, (request) => [
      `asked for at ${place(request.path, request.line)} as ${printable(request.spelling)}, in ${count(request.units, "unit")}`,
      ...(request.chain.length > 1 ? [`  through ${placesOf(request.chain.slice(0, -1))}`] : []),
      ...request.conditions.map(
        (each) => `  under ${printable(each.directives.join(" … "))} (${place(each.path, each.line)})`,
      ),
    ]),
    ...some(matches, (match) => [printable(`${quote(match.flag)} finds ${match.path}`)]),
    ...(matches.length === 0 ? [REMEDIES[kind]] : []),
    ...(requests.every(({ conditions }) => conditions.length > 0)
      ? ["if that branch is not meant for this build, check for a missing or extra -D"]
      : []),
  ];
  return [
    `${styled("bold", printable(path))}: missing in ${count(units, "unit")}`,
    ...details.map((line) => `  ${line}`),
  ];
}
