import { resolve } from "node:path";
import { quote } from "shlex";
import { requireWritable } from "../../base/host/output-file.ts";
import { addedLines, countVerdicts } from "../../graph/checks.ts";
import { type CheckReport, check } from "../../library/check.ts";
import type { PublicStore } from "../../library/store.ts";
import { CHECK_RULES, findingsOf } from "../../queries/formats/check-findings.ts";
import { APPLY_COMMAND, type HeaderCheck, type HeaderFix, VERDICT_LABELS } from "../../schema/check.ts";
import { UserError } from "../../schema/diagnostic.ts";
import { printable } from "../../schema/printable.ts";
import { type CompilingFlags, runCompiling } from "../options/compiling.ts";
import { type FindingFlags, formatOf } from "../options/findings.ts";
import { type HeaderFlags, selectionOf } from "../options/headers.ts";
import { readBaseline, reportFindings } from "../print/findings.ts";
import { printBytes, tell, writeOutputFile } from "../print/output.ts";
import { tellProblem } from "../print/problem.ts";
import { count, duration, number, place, styled } from "../print/text.ts";

export interface CheckFlags extends HeaderFlags, CompilingFlags, FindingFlags {
  readonly patch?: string;
  readonly fix?: boolean;
  readonly allConfigs?: boolean;
  readonly allUnits?: boolean;
}

const TWO_ON_STDOUT = {
  code: "bad-argument",
  message: "the patch and the report cannot both go to stdout",
  remedy: "give --patch a file",
};

export async function runCheck(
  store: PublicStore,
  names: readonly string[],
  flags: CheckFlags,
): Promise<void> {
  const startedAt = performance.now();
  const { patch, fix, allConfigs, allUnits } = flags;
  readBaseline(flags);
  const isPiped = patch === "-";
  if (isPiped && formatOf(flags) !== "text") throw new UserError(TWO_ON_STDOUT);
  if (patch !== undefined && !isPiped) requireWritable(patch);
  const report = await runCompiling(flags, (options) =>
    check(store, {
      ...options,
      ...selectionOf(names, flags),
      ...{ fix, allConfigs, allUnits },
      onStart: ({ headers }) => tell(`Checking ${count(headers, "header")}`),
    }),
  );
  const { root, checks, problems } = report;
  problems.forEach(tellProblem);
  if (isPiped) printBytes(report.patch);
  else if (patch !== undefined) await writeOutputFile(patch, report.patch);

  const checked = new Set(checks.map(({ path }) => path));
  // What has just been fixed is shown, but is no longer a finding.
  const fixed = new Set(fix ? checks.filter((each) => each.fix !== undefined) : []);
  await reportFindings(flags, {
    root,
    category: "check",
    rules: CHECK_RULES,
    findings: findingsOf(checks.filter((each) => !fixed.has(each))),
    covers: ({ code, key }) => Object.hasOwn(CHECK_RULES, code) && checked.has(key),
    lines: ({ findings }) => {
      const lines = [
        ...[...fixed].flatMap((each) => checkLines(each, "fixed")),
        ...findings.flatMap((finding) => checkLines(finding.check)),
      ];
      if (isPiped) tell(...lines);
      return isPiped ? [] : lines;
    },
    json: ({ known }) => {
      const accepted = new Set(known.map(({ key }) => key));
      return checks.map((each) => (accepted.has(each.path) ? { ...each, known: true } : each));
    },
  });
  tell(verdictSummary(checks), ...closingLines(report, flags, (performance.now() - startedAt) / 1000));
}

function closingLines(
  { root, effort, patched, problems }: CheckReport,
  { patch, fix }: CheckFlags,
  seconds: number,
): string[] {
  const { compiles, cachedCompiles, testedUnits, touchedUnits } = effort;
  const changed = count(patched.length, "header");
  const share = testedUnits < touchedUnits ? `${number(testedUnits)} of ` : "";
  const tested = `; the fixes were tested in ${share}the ${count(touchedUnits, "unit")} that they touch`;
  return [
    `${count(compiles, "compile")} and ${number(cachedCompiles)} from the cache in ${duration(seconds)}${touchedUnits > 0 ? tested : ""}`,
    ...(testedUnits < touchedUnits && !problems.some(({ code }) => code === "units-not-tested")
      ? ["In the other units, the fixes change nothing that is read"]
      : []),
    ...(patch === undefined || patch === "-" ? [] : [`Wrote a patch for ${changed} to ${printable(patch)}`]),
    ...(patch !== undefined && patched.length > 0 && !fix ? [applyLine(root, patch)] : []),
    ...(fix
      ? [`Changed ${changed}${patched.length > 0 ? "; ingest again to bring the graph up to date" : ""}`]
      : []),
    ...(patched.length > 0 && patch === undefined && !fix
      ? ["--patch FILE writes the fixes as a diff, and --fix applies them"]
      : []),
  ];
}

function applyLine(root: string, patch: string): string {
  const isHere = root === process.cwd();
  const file = patch === "-" ? "FILE" : quote(isHere && !patch.startsWith("-") ? patch : resolve(patch));
  return printable(`To apply it: ${isHere ? "" : `cd ${quote(root)} && `}${APPLY_COMMAND} ${file}`);
}

const MAX_NAMED = 3;

function checkLines(check: HeaderCheck, label = VERDICT_LABELS[check.verdict]): string[] {
  const { path, verdict, reason, error, fix, borrowed, flagsFrom } = check;
  const where = error?.path == null ? "" : `${place(error.path, error.line)}: `;
  const noFix = verdict === "needs_includes" ? ["no proven fix"] : [];
  const details = [
    ...(reason === undefined ? [] : [where + printable(reason)]),
    ...(fix === undefined ? noFix : fixLines(fix)),
    ...(check.notes ?? []).map(printable),
    ...(borrowed
      ? [`no unit reaches it, so it was compiled with the flags of ${printable(flagsFrom ?? "")}`]
      : []),
  ];
  return [`${styled("bold", printable(path))}: ${label}`, ...details.map((line) => `  ${line}`)];
}

function fixLines(fix: HeaderFix): string[] {
  const { includes, after, addedHeaderBytes, addedBuildBytes } = fix;
  const more = after.length > MAX_NAMED ? ` and ${number(after.length - MAX_NAMED)} more` : "";
  const below = printable(after.slice(0, MAX_NAMED).join(", ")) + more;
  const lines = addedLines(fix).map((line, index) => {
    const name = includes[index]?.neededFor;
    return styled("green", `+ ${printable(line)}`) + (name ? `  (for ${printable(name)})` : "");
  });
  if (lines.length === 0) return [`needs no change of its own after the fix of ${below}`];
  return [
    ...lines,
    ...(includes.length > 0
      ? [
          `adds ${count(addedHeaderBytes, "byte")} to the header alone, and ${number(addedBuildBytes)} to the build`,
        ]
      : []),
    ...(after.length > 0 ? [`proven together with the fix of ${below}`] : []),
  ];
}

function verdictSummary(checks: readonly HeaderCheck[]): string {
  const counts = countVerdicts(checks)
    .filter((entry) => entry.count > 0)
    .map(({ verdict, count: total, withFix }) => {
      const fixed = verdict === "needs_includes" ? ` (${number(withFix)} with a proven fix)` : "";
      return `${number(total)} ${VERDICT_LABELS[verdict]}${fixed}`;
    });
  return `${count(checks.length, "header")}${counts.length > 0 ? ": " : ""}${counts.join(", ")}`;
}
