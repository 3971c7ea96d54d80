import { posix } from "node:path";
import { compareText } from "../../base/collections.ts";
import { globMatcher } from "../../base/glob.ts";
import { forEachInParallel } from "../../base/host/parallel.ts";
import type { HeaderCheck } from "../../schema/check.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { FileChange } from "../edits/edit.ts";
import { isAssembler, precompiledMatcher } from "../proof/configuration.ts";
import { type CheckContext, type CompileOptions, withCheckContext } from "../proof/context.ts";
import { isPatchablePath } from "../proof/project.ts";
import { passes } from "../proof/trial-compiler.ts";
import { changeOf } from "./find-fixes.ts";
import {
  type Attempt,
  attempt,
  type HeaderUnderTest,
  headersUnderTest,
  skippedHeaderWarnings,
} from "./header-under-test.ts";
import { forbidsEdits, guardChecker, hasFragmentSuffix, isPartlyGuarded } from "./intent.ts";
import { advise, findSafeFixes } from "./safe-fixes.ts";
import { fragmentReason, verdictOf } from "./verdict.ts";

export interface Thoroughness {
  /** Compile each header with every distinct set of flags that reaches it. */
  readonly allConfigs?: boolean;
  /** Compile every unit that reads a patched header, not a sample. */
  readonly allUnits?: boolean;
}

export interface PatchScope {
  /** Whether git ignores a file. A patch for it would apply in no other checkout. */
  readonly isIgnored?: (path: string) => boolean;
}

export interface Effort {
  /** How many compiles ran, and how many more the cache answered. */
  readonly compiles: number;
  readonly cachedCompiles: number;
  /** How many units were compiled with the fixes, and how many read a patched header. */
  readonly testedUnits: number;
  readonly touchedUnits: number;
}

interface CheckResult {
  /** In path order, as are the changes. */
  readonly checks: readonly HeaderCheck[];
  readonly changes: readonly FileChange[];
  /** Why some headers have no verdict, and what else went wrong. */
  readonly problems: readonly Problem[];
  readonly effort: Effort;
}

/** Compiles each header alone, and looks for a fix where that fails. Changes no source, and stores nothing. */
export function checkHeaders(
  snapshot: Snapshot,
  headers: readonly string[],
  options: CompileOptions & Thoroughness & PatchScope = {},
): Promise<CheckResult> {
  return withCheckContext(snapshot, options, (context) => {
    const whyUnpatched = (path: string): string | undefined => {
      if (forbidsEdits(context.project, path))
        return "it says that it is generated, so the fix belongs in the generator's input";
      return options.isIgnored?.(path)
        ? "git ignores it, so a patch for it would apply in no other checkout"
        : undefined;
    };
    return checkIn(context, headers, options, whyUnpatched);
  });
}

/** Leaves the fixes in the overlay. A header is not patched if `whyUnpatched` gives a reason. */
export async function checkIn(
  context: CheckContext,
  paths: readonly string[],
  options: CompileOptions & Thoroughness,
  whyUnpatched: (path: string) => string | undefined = () => undefined,
): Promise<CheckResult> {
  const { project, compiler, problems } = context;
  const headers = [...new Set(paths)].sort(compareText);
  context.index.widenTo(headers);
  const isListed = globMatcher(options.notStandalone ?? []);
  const checks = new Map<string, HeaderCheck>();
  const markFragment = (path: string, reason: string): unknown =>
    checks.set(path, { path, verdict: "not_standalone", reason });
  for (const path of headers) {
    if (isListed(path)) markFragment(path, "the config file lists it");
    else if (hasFragmentSuffix(path)) markFragment(path, `its name ends in ${posix.extname(path)}`);
  }
  const testable = await headersUnderTest(
    context,
    headers.filter((path) => !checks.has(path)),
    options.allConfigs,
  );
  for (const { path, configuration } of testable) {
    if (isAssembler(configuration)) markFragment(path, "only assembler includes it");
  }

  const alone = await compileAlone(
    context,
    testable.filter(({ path }) => !checks.has(path)),
  );
  const repeatFaults = await compileTwice(context, alone);
  const failing = [...alone]
    .filter(([{ path }, result]) => !passes(result) && fragmentReason(project, path, result) === undefined)
    .flatMap(([header]) => (isPatchablePath(project.snapshot.root, header.path) ? header : []));
  const unpatched = new Map<HeaderUnderTest, string>();
  for (const header of failing) {
    const reason = whyUnpatched(header.path);
    if (reason !== undefined) unpatched.set(header, reason);
  }
  const patchable = failing.filter((header) => !unpatched.has(header));
  const isPrecompiled = precompiledMatcher(options.precompiled);
  const isRuledOut = globMatcher(options.neverAdd ?? []);
  const isNeverAdded = (path: string): boolean => isListed(path) || isPrecompiled(path) || isRuledOut(path);
  const { allUnits = false } = options;
  const { outcomes, units } = await findSafeFixes(context, patchable, alone, { isNeverAdded, allUnits });
  const advice = await advise(context, unpatched, isNeverAdded);

  if (units.atRisk > 0) problems.push(untestedUnits(units.atRisk));
  const unread = project.snapshot.units.filter(({ status }) => status === "failed").length;
  if (unread > 0 && units.touched > 0) problems.push(unreadUnits(unread));

  const reached = project.snapshot.files.filter(
    ({ header, system, missing }) => header && !system && !missing,
  );
  const guardFault = guardChecker(project, [...new Set([...reached.map(({ path }) => path), ...headers])]);
  for (const [header, result] of alone) {
    checks.set(
      header.path,
      verdictOf(context, {
        header,
        result,
        outcomes,
        advice: advice.get(header.path),
        guardFault: guardFault(header.path) ?? repeatFaults.get(header),
      }),
    );
  }
  return {
    checks: headers.flatMap((path) => checks.get(path) ?? []),
    changes: headers.flatMap((path) => changeOf(outcomes.get(path)) ?? []),
    problems,
    effort: { ...compiler.counts, testedUnits: units.compiled, touchedUnits: units.touched },
  };
}

function untestedUnits(count: number): Problem {
  return {
    code: "units-not-tested",
    severity: "warning",
    message: `the fixes change the includes of ${count} more ${count === 1 ? "unit, which was" : "units, which were"} not compiled with them`,
    remedy: "build before you commit the fixes, or check with --all-units",
  };
}

function unreadUnits(count: number): Problem {
  return {
    code: "units-not-read",
    severity: "warning",
    message: `the fixes were not tested in the ${count === 1 ? "unit" : `${count} units`} that the ingest could not read`,
    remedy: "build before you commit the fixes",
  };
}

/** Includes each partly guarded header twice, and returns the errors. */
async function compileTwice(
  { project, compiler, jobs }: CheckContext,
  alone: ReadonlyMap<HeaderUnderTest, Attempt>,
): Promise<Map<HeaderUnderTest, string>> {
  const faults = new Map<HeaderUnderTest, string>();
  const partlyGuarded = [...alone].filter(
    ([{ path }, result]) => passes(result) && isPartlyGuarded(project, path),
  );
  await forEachInParallel(partlyGuarded, jobs, async ([header]) => {
    const [error] = (await attempt(compiler, header, [header.directive])).errors;
    if (error !== undefined) faults.set(header, `its guard does not cover all of it: ${error.message}`);
  });
  return faults;
}

/** In path order. A header whose compiler crashed, timed out or did not start is left out, with a problem. */
export async function compileAlone(
  { compiler, jobs, report, problems }: CheckContext,
  headers: readonly HeaderUnderTest[],
): Promise<Map<HeaderUnderTest, Attempt>> {
  const results: [HeaderUnderTest, Attempt][] = [];
  await forEachInParallel(headers, jobs, async (header) => {
    results.push([header, await attempt(compiler, header)]);
    report("compiling", results.length, headers.length);
  });
  results.sort(([left], [right]) => compareText(left.path, right.path));
  const causes = new Map<string, Problem>();
  for (const [{ path }, { failure }] of results) if (failure !== undefined) causes.set(path, failure);
  problems.push(...skippedHeaderWarnings(causes));
  return new Map(results.filter(([{ path }]) => !causes.has(path)));
}
