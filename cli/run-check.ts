import { accessSync, constants, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { withChecks } from "../graph/checks.ts";
import { CHECK_RULES, findingsOf } from "../graph/repairs/findings.ts";
import { applyEdits } from "../ingest/headers/apply.ts";
import { type CheckResult, checkHeaders } from "../ingest/headers/check.ts";
import { patchOf } from "../ingest/headers/fix.ts";
import type { HeaderCheck } from "../schema/check.ts";
import { messageOf, UserError } from "../schema/diagnostic.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import type { Store } from "../store/store.ts";
import type { CompilingFlags } from "./options/compiling.ts";
import type { FindingFlags } from "./options/findings.ts";
import type { HeaderFlags } from "./options/headers.ts";
import { checkLines, verdictSummary } from "./print/checks.ts";
import { readBaseline, reportFindings } from "./print/findings.ts";
import { tell } from "./print/output.ts";
import { problemLines } from "./print/problem.ts";
import { count, duration, number, printable } from "./print/text.ts";
import { runCompiling, tellLeftOut } from "./run-compiling.ts";
import { selectHeaders } from "./select-headers.ts";

export interface CheckFlags extends HeaderFlags, CompilingFlags, FindingFlags {
  readonly patch?: string;
  readonly fix?: boolean;
  readonly allConfigs?: boolean;
  readonly allUnits?: boolean;
}

/** Checks headers, stores the verdicts, and tells the user how it went. */
export async function runCheck(store: Store, names: readonly string[], flags: CheckFlags): Promise<void> {
  const startedAt = performance.now();
  const { patch, allConfigs, allUnits } = flags;
  readBaseline(flags);
  if (patch !== undefined) onPatchFile(patch, () => accessSync(dirname(resolve(patch)), constants.W_OK));
  const view = await store.view();
  const snapshot = await view.snapshot();
  const headers = await selectHeaders(view, names, flags);
  tell(`Checking ${count(headers.length, "header")}`);
  const result = await runCompiling(store, flags, (options) =>
    checkHeaders(snapshot, headers, { ...options, allConfigs, allUnits }),
  );
  const { checks, edits } = result;
  tellLeftOut(result.problems, headers.length, checks.length);
  await keepVerdicts(store, snapshot, checks);
  if (patch !== undefined)
    onPatchFile(patch, () => writeFileSync(patch, edits.map(patchOf).join(""), "latin1"));
  if (flags.fix) applyEdits(snapshot.root, edits);

  const checked = new Set(checks.map(({ path }) => path));
  await reportFindings(flags, {
    root: snapshot.root,
    rules: CHECK_RULES,
    findings: findingsOf(checks),
    covers: ({ code, key }) => Object.hasOwn(CHECK_RULES, code) && checked.has(key),
    lines: ({ findings }) => findings.flatMap(({ check }) => checkLines(check)),
    json: ({ known }) => {
      const accepted = new Set(known.map(({ key }) => key));
      return checks.map((check) => (accepted.has(check.path) ? { ...check, known: true } : check));
    },
  });
  tell(verdictSummary(checks), ...closingLines(result, flags, (performance.now() - startedAt) / 1000));
}

function onPatchFile(path: string, act: () => void): void {
  try {
    act();
  } catch (error) {
    throw new UserError({
      code: "output-not-written",
      message: `cannot write ${path}: ${messageOf(error)}`,
      remedy: "name a file in a folder that exists and that you may write to",
    });
  }
}

/** Another check may have stored its own meanwhile, and those stay. A newer graph is left alone. */
async function keepVerdicts(store: Store, checked: Snapshot, checks: readonly HeaderCheck[]): Promise<void> {
  const view = await store.view();
  if (view.summary.createdAt === checked.createdAt && view.summary.root === checked.root) {
    await store.save(withChecks(await view.snapshot(), checks));
    return;
  }
  const message = "the graph was replaced during the check, so the verdicts were not stored";
  tell(
    ...problemLines({ code: "graph-replaced", severity: "warning", message, remedy: "run the check again" }),
  );
}

function closingLines(
  { compiles, units, edits }: CheckResult,
  { patch, fix }: CheckFlags,
  seconds: number,
): string[] {
  const changed = count(edits.length, "header");
  const tested = `; the fixes were tested in ${number(units.compiled)} of the ${count(units.touched, "unit")} that they touch`;
  return [
    `${count(compiles.compiled, "compile")} and ${number(compiles.cached)} from the cache in ${duration(seconds)}${units.touched > 0 ? tested : ""}`,
    ...(patch === undefined ? [] : [`Wrote a patch for ${changed} to ${printable(patch)}`]),
    ...(fix
      ? [`Changed ${changed}${edits.length > 0 ? "; ingest again to bring the graph up to date" : ""}`]
      : []),
    ...(edits.length > 0 && patch === undefined && !fix
      ? ["--patch FILE writes the fixes as a diff, and --fix applies them"]
      : []),
  ];
}
