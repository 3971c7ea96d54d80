import { posix } from "node:path";
import { globMatcher } from "../../graph/glob.ts";
import { compareText } from "../../graph/lookup.ts";
import type { HeaderCheck } from "../../schema/check.ts";
import type { Problem } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import { forEachInParallel } from "../parallel.ts";
import { isAssembler, precompiledMatcher } from "./compile/configuration.ts";
import { type Edit, editOf } from "./fix.ts";
import { forbidsEdits, guardJudge, hasFragmentSuffix, isPartlyGuarded } from "./intent.ts";
import { advise, mend } from "./mend.ts";
import { liesAtOwnPath } from "./project.ts";
import { type Attempt, attempt, passes, type Subject } from "./subject.ts";
import { leftOut, subjectsFor } from "./subjects.ts";
import { designReason, judge } from "./verdict.ts";
import { inWorkshop, type Workshop, type WorkshopOptions } from "./workshop.ts";

export interface Thoroughness {
  /** Compile each header with every distinct set of flags that reaches it. */
  readonly allConfigs?: boolean;
  /** Compile every unit that reads a patched header, however many there are. */
  readonly allUnits?: boolean;
}

export interface PatchScope {
  /** Whether version control leaves a file out, so that a patch for it would apply in no other checkout. */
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

export interface CheckResult {
  /** In path order, as are the edits. */
  readonly checks: readonly HeaderCheck[];
  readonly edits: readonly Edit[];
  /** Why some headers have no verdict, and what else went wrong. */
  readonly problems: readonly Problem[];
  readonly effort: Effort;
}

/** Compiles each header alone, and looks for a fix where that fails. Changes no source, and stores nothing. */
export function checkHeaders(
  snapshot: Snapshot,
  headers: readonly string[],
  options: WorkshopOptions & Thoroughness & PatchScope = {},
): Promise<CheckResult> {
  return inWorkshop(snapshot, options, (workshop) => {
    const whyUnpatched = (path: string): string | undefined => {
      if (forbidsEdits(workshop.project, path))
        return "it says that it is generated, so a fix belongs in what it is made from";
      return options.isIgnored?.(path)
        ? "git ignores it, so a patch for it would apply in no other checkout"
        : undefined;
    };
    return checkIn(workshop, headers, options, whyUnpatched);
  });
}

/** Leaves the fixes in the workshop's overlay. A header for which `whyUnpatched` gives a reason gets none. */
export async function checkIn(
  workshop: Workshop,
  paths: readonly string[],
  options: WorkshopOptions & Thoroughness,
  whyUnpatched: (path: string) => string | undefined = () => undefined,
): Promise<CheckResult> {
  const { project, trials, problems } = workshop;
  const headers = [...new Set(paths)].sort(compareText);
  workshop.index.widenTo(headers);
  const isListed = globMatcher(options.notStandalone ?? []);
  const checks = new Map<string, HeaderCheck>();
  const setAside = (path: string, reason: string): unknown =>
    checks.set(path, { path, verdict: "not_standalone", reason });
  for (const path of headers) {
    if (isListed(path)) setAside(path, "the config file lists it");
    else if (hasFragmentSuffix(path)) setAside(path, `its name ends in ${posix.extname(path)}`);
  }
  const subjects = await subjectsFor(
    workshop,
    headers.filter((path) => !checks.has(path)),
    options.allConfigs,
  );
  for (const { path, configuration } of subjects) {
    if (isAssembler(configuration)) setAside(path, "only assembler includes it");
  }

  const alone = await compileAlone(
    workshop,
    subjects.filter(({ path }) => !checks.has(path)),
  );
  const repeatFaults = await compileTwice(workshop, alone);
  const failing = [...alone]
    .filter(([{ path }, result]) => !passes(result) && designReason(project, path, result) === undefined)
    .flatMap(([subject]) => (liesAtOwnPath(project.snapshot.root, subject.path) ? subject : []));
  const unpatched = new Map<Subject, string>();
  for (const subject of failing) {
    const reason = whyUnpatched(subject.path);
    if (reason !== undefined) unpatched.set(subject, reason);
  }
  const patchable = failing.filter((subject) => !unpatched.has(subject));
  const isPrecompiled = precompiledMatcher(options.precompiled);
  const isRuledOut = globMatcher(options.neverAdd ?? []);
  const isNeverAdded = (path: string): boolean => isListed(path) || isPrecompiled(path) || isRuledOut(path);
  const { allUnits = false } = options;
  const { repairs, units } = await mend(workshop, patchable, alone, { isNeverAdded, allUnits });
  const advice = await advise(workshop, unpatched, isNeverAdded);

  if (units.atRisk > 0) problems.push(untestedUnits(units.atRisk));
  const unread = project.snapshot.units.filter(({ status }) => status === "failed").length;
  if (unread > 0 && units.touched > 0) problems.push(unreadUnits(unread));

  const reached = project.snapshot.files.filter(
    ({ header, system, missing }) => header && !system && !missing,
  );
  const guardFault = guardJudge(project, [...new Set([...reached.map(({ path }) => path), ...headers])]);
  for (const [subject, result] of alone) {
    checks.set(
      subject.path,
      judge(workshop, {
        subject,
        result,
        repairs,
        advice: advice.get(subject.path),
        guardFault: guardFault(subject.path) ?? repeatFaults.get(subject),
      }),
    );
  }
  return {
    checks: headers.flatMap((path) => checks.get(path) ?? []),
    edits: headers.flatMap((path) => editOf(project, path, repairs.get(path)) ?? []),
    problems,
    effort: { ...trials.counts, testedUnits: units.compiled, touchedUnits: units.touched },
  };
}

function untestedUnits(count: number): Problem {
  return {
    code: "units-not-tested",
    severity: "warning",
    message: `the fixes change what is read in ${count} more ${count === 1 ? "unit" : "units"} than were compiled with them`,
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

/** Why each header that has code outside its guard fails when it is included twice, if it does. */
async function compileTwice(
  { project, trials, jobs }: Workshop,
  alone: ReadonlyMap<Subject, Attempt>,
): Promise<Map<Subject, string>> {
  const faults = new Map<Subject, string>();
  const doubtful = [...alone].filter(
    ([{ path }, result]) => passes(result) && isPartlyGuarded(project, path),
  );
  await forEachInParallel(doubtful, jobs, async ([subject]) => {
    const [error] = (await attempt(trials, subject, [subject.directive])).errors;
    if (error !== undefined) faults.set(subject, `its guard does not cover all of it: ${error.message}`);
  });
  return faults;
}

/** In path order. A header whose compiler came to no end of its own is left out, with a problem. */
export async function compileAlone(
  { trials, jobs, report, problems }: Workshop,
  subjects: readonly Subject[],
): Promise<Map<Subject, Attempt>> {
  const results: [Subject, Attempt][] = [];
  await forEachInParallel(subjects, jobs, async (subject) => {
    results.push([subject, await attempt(trials, subject)]);
    report("compiling", results.length, subjects.length);
  });
  results.sort(([left], [right]) => compareText(left.path, right.path));
  const causes = new Map<string, Problem>();
  for (const [{ path }, { failure }] of results) if (failure !== undefined) causes.set(path, failure);
  problems.push(...leftOut(causes));
  return new Map(results.filter(([{ path }]) => !causes.has(path)));
}
