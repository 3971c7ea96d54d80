import { existsSync } from "node:fs";
import { requireWritable } from "../../base/host/output-file.ts";
import { readText } from "../../base/host/text.ts";
import { sarifLog } from "../../library/sarif.ts";
import {
  againstBaseline,
  type BaselineEntry,
  baselineText,
  type Compared,
  parseBaseline,
} from "../../queries/formats/baseline.ts";
import type { SarifRun } from "../../queries/formats/sarif.ts";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { Finding } from "../../schema/finding.ts";
import { printable } from "../../schema/printable.ts";
import { EXIT } from "../exit.ts";
import { type FindingFlags, formatOf } from "../options/findings.ts";
import { printJson, printLines, tell, writeOutputFile } from "./output.ts";
import { SEVERITY_COLOURS } from "./problem.ts";
import { count, place, styled } from "./text.ts";

interface Report<Found extends Finding> extends SarifRun {
  readonly findings: readonly Found[];
  /** Whether this run looked for what an entry names. Other entries do not count as fixed, and survive an update. */
  readonly covers?: (entry: BaselineEntry) => boolean;
  /** In place of `{ findings, known, fixed }`. */
  readonly json?: (compared: Compared<Found>) => unknown;
  /** In place of each finding's lines. They must be safe to print. */
  readonly lines?: (compared: Compared<Found>) => readonly string[];
}

/** Throws if the flags name no usable baseline. A slow command calls it first, so as to fail before its work. */
export function readBaseline({ baseline, updateBaseline }: FindingFlags): BaselineEntry[] {
  if (baseline === undefined) {
    if (!updateBaseline) return [];
    throw new UserError({
      code: "bad-baseline",
      message: "there is no baseline to update",
      remedy: "name its file with --baseline",
    });
  }
  if (updateBaseline) requireWritable(baseline);
  if (updateBaseline && !existsSync(baseline)) return [];
  return parseBaseline(baselineSource(baseline), baseline);
}

function baselineSource(path: string): string {
  try {
    return readText(path);
  } catch (error) {
    const isAbsent = systemCodeOf(error) === "ENOENT";
    throw new UserError({
      code: "bad-baseline",
      message: `the baseline ${path} ${isAbsent ? "does not exist" : `cannot be read: ${messageOf(error)}`}`,
      remedy: isAbsent ? "write it with --update-baseline" : "name a file that you may read",
    });
  }
}

/** Applies or updates the baseline, prints what is left, and sets the exit status to 1 if that holds an error. */
export async function reportFindings<Found extends Finding>(
  flags: FindingFlags,
  report: Report<Found>,
): Promise<void> {
  const { findings, covers = () => true } = report;
  const earlier = readBaseline(flags);
  if (flags.updateBaseline && flags.baseline !== undefined) {
    await writeOutputFile(
      flags.baseline,
      baselineText([...earlier.filter((entry) => !covers(entry)), ...findings]),
    );
    tell(`Wrote ${count(findings.length, "finding")} to ${printable(flags.baseline)}`);
  }
  const compared = againstBaseline(findings, flags.updateBaseline ? findings : earlier.filter(covers));
  const format = formatOf(flags);
  if (format === "sarif") printJson(await sarifLog(compared.findings, report));
  else if (format === "json") printJson(report.json?.(compared) ?? compared);
  else printLines(report.lines?.(compared) ?? compared.findings.flatMap(findingLines));
  if (!flags.updateBaseline) tell(summaryOf(compared));
  if (compared.findings.some(({ severity }) => severity === "error")) process.exitCode = EXIT.found;
}

/** The first line is as a compiler writes it, which editors and CI logs make a link of. */
function findingLines({
  code,
  severity,
  message,
  place: where,
  notes = [],
  remedy,
  trail = [],
}: Finding): string[] {
  const start = where === undefined ? "" : `${place(where.path, where.line)}: `;
  const details = [
    ...trail.map(({ path, line, text }) => `${place(path, line)}  ${styled("dim", printable(text))}`),
    ...[...notes, ...(remedy === undefined ? [] : [remedy])].map(printable),
  ];
  return [
    `${start}${styled(["bold", SEVERITY_COLOURS[severity]], `${severity}[${printable(code)}]`)}: ${printable(message)}`,
    ...details.map((detail) => `  ${detail}`),
  ];
}

function summaryOf({ findings, known, fixed }: Compared<Finding>): string {
  return [
    count(findings.length, known.length > 0 ? "new finding" : "finding"),
    ...(known.length > 0 ? [`${known.length} known from the baseline`] : []),
    ...(fixed.length > 0 ? [`${fixed.length} fixed, which --update-baseline drops from the baseline`] : []),
  ].join("; ");
}
