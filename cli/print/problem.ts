import type { Problem } from "../../schema/diagnostic.ts";
import { printable } from "../../schema/printable.ts";
import { tell } from "./output.ts";
import { count, place, styled } from "./text.ts";

export const SEVERITY_COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;

export function problemHeading({ severity, code }: Problem, text: string): string {
  return `${styled(["bold", SEVERITY_COLOURS[severity]], `${severity}[${code}]`, process.stderr)}: ${printable(text)}`;
}

/** `units` is how many units had the problem. */
export function problemLines(
  problem: Problem,
  { units = 0, candidates = [] }: { readonly units?: number; readonly candidates?: readonly string[] } = {},
): string[] {
  const where = [
    ...(problem.place === undefined ? [] : [place(problem.place.path, problem.place.line)]),
    ...(units > 0 ? [`in ${count(units, "unit")}`] : []),
  ];
  const details = [
    ...(where.length > 0 ? [where.join(", ")] : []),
    ...(problem.notes ?? []).map(printable),
    ...(candidates.length > 0 ? ["did you mean:", ...candidates.map((name) => `  ${printable(name)}`)] : []),
    ...(problem.remedy === undefined ? [] : [printable(problem.remedy)]),
  ];
  return [problemHeading(problem, problem.message), ...details.map((detail) => `  ${detail}`)];
}

export function tellProblem(problem: Problem): void {
  tell(...problemLines(problem));
}
