import { getOrCreate } from "../../base/collections.ts";
import { countUnits, NO_UNITS, unite } from "../../graph/unit-set.ts";
import type { Work } from "../../library/index.ts";
import type { Diagnostic, Problem } from "../../schema/diagnostic.ts";
import { printable } from "../../schema/printable.ts";
import type { Summary } from "../../schema/snapshot.ts";
import { tell } from "./output.ts";
import { problemHeading, problemLines } from "./problem.ts";
import { count, duration, number, place } from "./text.ts";

type Cause = Problem & Partial<Pick<Diagnostic, "units">>;
const unitsOf = ({ units = NO_UNITS }: Cause): Diagnostic["units"] => units;

const MAX_EXAMPLES = 5;

/** The diagnostics grouped by cause, with the few of each that affect the most units, or all. */
export function causeLines(diagnostics: readonly Cause[], showsAll: boolean): string[] {
  const byCause = new Map<string, Cause[]>();
  for (const diagnostic of diagnostics) {
    getOrCreate(byCause, `${diagnostic.severity} ${diagnostic.code}`, (): Cause[] => []).push(diagnostic);
  }
  return [...byCause.values()].flatMap((group) => groupLines(group, showsAll ? Infinity : MAX_EXAMPLES));
}

function groupLines(group: readonly Cause[], most: number): string[] {
  const [first] = group;
  if (first === undefined) return [];
  const units = countUnits(unite(group.map(unitsOf)));
  if (group.length === 1) return problemLines(first, { units });
  const widest = group
    .toSorted((left, right) => countUnits(unitsOf(right)) - countUnits(unitsOf(left)))
    .slice(0, most);
  const remedies = new Set(widest.flatMap((diagnostic) => diagnostic.remedy ?? []));
  return [
    problemHeading(first, `${count(group.length, "case")}${units > 0 ? ` in ${count(units, "unit")}` : ""}`),
    ...widest.map((diagnostic) => `  ${exampleLine(diagnostic)}`),
    ...(group.length > most ? [`  and ${number(group.length - most)} more, which --verbose lists`] : []),
    ...[...remedies].map((remedy) => `  ${printable(remedy)}`),
  ];
}

function exampleLine({ place: at, message, units = NO_UNITS }: Cause): string {
  const reach = countUnits(units) > 1 ? ` (${count(countUnits(units), "unit")})` : "";
  return `${at === undefined ? "" : `${place(at.path, at.line)}: `}${printable(message)}${reach}`;
}

export function summaryLines(summary: Summary, seconds: number, work?: Work): string[] {
  const statuses = (["ok", "partial", "failed", "skipped"] as const).map(
    (key) => `${number(summary[key])} ${key}`,
  );
  return [
    `${count(summary.units, "unit")} in ${duration(seconds)}: ${statuses.join(", ")}`,
    ...(work === undefined ? [] : workLines(work)),
    `${count(summary.files, "file")} and ${count(summary.includes, "include")}, with the root ${printable(summary.root)}`,
  ];
}

/** Says nothing of a plain run, in which the compiler read every unit. */
function workLines({ unchanged, scanned, verified, compiled, fallbacks }: Work): string[] {
  const reasons = Object.entries(fallbacks).sort(([, left], [, right]) => right - left);
  if (unchanged + scanned + reasons.length === 0) return [];
  const shares = [
    ...(unchanged > 0 ? [`${number(unchanged)} unchanged`] : []),
    ...(scanned > 0 ? [`${number(scanned)} scanned (${number(verified)} checked against the compiler)`] : []),
    `${number(compiled)} given to the compiler`,
  ];
  return [
    shares.join(", "),
    ...reasons.map(([reason, units]) => `  ${number(units)} because of ${printable(reason)}`),
  ];
}

export function tellByCause(problems: readonly Problem[]): void {
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  tell(...causeLines([...distinct.values()], false));
}
