import { countUnits } from "../../graph/unit-set.ts";
import { printable } from "../../schema/printable.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import { printJson, printLines } from "./output.ts";
import { styled } from "./text.ts";

/** An answer that is a list of files, in its three forms. */
export interface Answer {
  readonly json: () => unknown;
  /** For a pipe. */
  readonly paths: () => readonly string[];
  /** For a terminal: a heading, and lines that are safe to print. */
  readonly heading: string;
  readonly lines: () => readonly string[];
}

export function printAnswer(flags: { readonly json?: boolean }, answer: Answer): void {
  if (flags.json) printJson(answer.json());
  else if (process.stdout.isTTY) printLines([styled("bold", printable(answer.heading)), ...answer.lines()]);
  else printLines(answer.paths().map(printable));
}

export function fileJson({
  id,
  units,
  ...file
}: FileRecord): Omit<FileRecord, "id" | "units"> & { units: number } {
  return { ...file, units: countUnits(units) };
}
