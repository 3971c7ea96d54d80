import { quote } from "shlex";
import type { MissingKind } from "../../queries/missing/cause.ts";
import type { MissingAnswer } from "../../queries/questions/missing.ts";
import { printable } from "../../schema/printable.ts";
import { count, number, place, styled } from "./text.ts";

const MOST_SHOWN = 3;
const REMEDIES: Record<MissingKind, string> = {
  system: "install the library or the toolchain that has it",
  project: "no file under the root has that path; fetch it, or correct the directive",
  generated: "run the build until it is written, then ingest again",
};

export function missingLines(
  { path, units, kind, reason, matches, requests }: MissingAnswer,
  showsAll: boolean,
): string[] {
  const some = <Item>(items: readonly Item[], linesOf: (item: Item) => string[]): string[] => {
    const shown = showsAll ? items : items.slice(0, MOST_SHOWN);
    const rest = items.length - shown.length;
    return [...shown.flatMap(linesOf), ...(rest > 0 ? [`and ${number(rest)} more, which --all lists`] : [])];
  };
  const details = [
    `looks like a ${kind} header: ${printable(reason)}`,
    ...some(requests, (request) => [
      `asked for at ${place(request.path, request.line)} as ${printable(request.spelling)}, in ${count(request.units, "unit")}`,
      ...(request.chain.length > 1
        ? [
            `  through ${request.chain
              .slice(0, -1)
              .map((step) => place(step.path, step.line))
              .join(" → ")}`,
          ]
        : []),
      ...request.conditions.map(
        (each) => `  under ${printable(each.directives.join(" … "))} (${place(each.path, each.line)})`,
      ),
    ]),
    ...some(matches, (match) => [printable(`${quote(match.flag)} finds ${match.path}`)]),
    ...(matches.length === 0 ? [REMEDIES[kind]] : []),
    ...(requests.every(({ conditions }) => conditions.length > 0)
      ? ["if that branch is not meant for this build, a -D is lacking or is one too many"]
      : []),
  ];
  return [
    `${styled("bold", printable(path))}: missing in ${count(units, "unit")}`,
    ...details.map((line) => `  ${line}`),
  ];
}
