import type { ChainAnswer, IncludeAnswer } from "../../queries/describe.ts";
import { printable } from "../../schema/printable.ts";
import { table } from "./report.ts";
import { count, place, styled } from "./text.ts";

export function directive({ kind, spelling }: IncludeAnswer): string {
  return kind === "forced" ? `forced: ${spelling}` : `#${kind} ${spelling}`;
}

export function includeTable(includes: readonly IncludeAnswer[]): string[] {
  return table(
    ["units", "place", "includes"],
    includes.map(({ units, from, line, to }) => [units, place(from, line), to]),
  );
}

/** A line for each directive, then the file at which the chain ends and the unit that executed it. */
export function chainLines({ steps, unit, units }: ChainAnswer): string[] {
  const places = steps.map(({ from, line }) => place(from, line));
  const width = Math.max(...places.map((text) => text.length));
  const object = unit.object === null ? "" : ` → ${unit.object}`;
  const others = units > 1 ? `, and ${count(units - 1, "other")}` : "";
  return [
    ...steps.map(
      (step, index) => `  ${places[index]?.padEnd(width)}  ${styled("dim", printable(directive(step)))}`,
    ),
    `  ${printable(steps.at(-1)?.to ?? "")}`,
    styled("dim", printable(`  in unit ${unit.id} (${unit.source}${object})${others}`)),
  ];
}
