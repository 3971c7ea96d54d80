import { forEachInParallel } from "../../base/host/parallel.ts";
import type { CompileError } from "../../schema/check.ts";
import { type FileChange, targetsOf } from "../edits/edit.ts";
import type { Compiled } from "./cache.ts";
import type { Configuration } from "./configuration.ts";
import type { CheckContext } from "./context.ts";
import { isIdempotent } from "./project.ts";
import { passes } from "./trial-compiler.ts";

/** A header or unit that the change to one file breaks. */
export interface Regression {
  readonly changed: string;
  readonly broken: string;
  readonly error: CompileError | undefined;
}

export interface Proof {
  readonly regressions: readonly Regression[];
  /**
   * Units compiled with the changes, units that read a patched header, and units not compiled although their input
   * changes.
   */
  readonly units: { readonly compiled: number; readonly touched: number; readonly atRisk: number };
}

/** A header or a unit that must still compile. */
interface Dependent {
  readonly name: string;
  readonly compile: () => Promise<Compiled>;
  /** The changed files that it needs in order to compile. */
  readonly needs?: readonly string[];
  /** The fallback, without `-Werror`, if it fails even with no change. */
  readonly lenient?: Dependent;
}

/** A header that compiles alone, with the files that it opens, in order. */
export interface StandaloneHeader extends Dependent {
  readonly opened: readonly string[];
}

/** If more units than this read a patched header, only about this many are compiled. */
const FEW_UNITS = 200;
/** One bad change can break hundreds of dependents, so stop at the first batch with a regression. */
const BATCH = 64;
const MAX_EXAMINED = 4;

/**
 * Applies changes to the overlay, and recompiles the standalone headers and units that they could break. `changes` are
 * in dependency order.
 */
export async function proveChanges(
  context: CheckContext,
  changes: readonly FileChange[],
  standalone: readonly StandaloneHeader[],
  allUnits: boolean,
): Promise<Proof> {
  const { project, chooser, compiler, jobs, report } = context;
  for (const { path, after } of changes) compiler.overlay.set(project.absolute(path), after);
  const targets = new Map(changes.map(({ path, edits }) => [path, targetsOf(edits)]));
  /** Adding or removing an include has no effect if its target is guarded and was read earlier. */
  const effectiveChanges = (order: readonly string[]): string[] =>
    order.filter((path, position) =>
      targets.get(path)?.some((target) => {
        const earlier = order.indexOf(target);
        const isGuarded = project.record(target)?.system || isIdempotent(project, target);
        return earlier === -1 || earlier > position || !isGuarded;
      }),
    );

  const headers = standalone
    .filter(({ needs, opened }) => needs !== undefined || effectiveChanges(opened).length > 0)
    .sort((left, right) => left.opened.length - right.opened.length);

  const touched = [...new Set([...targets.keys()].flatMap((path) => chooser.reaching(path)))];
  /** Cover each change in some unit, and in each kind of unit whose input it changes. */
  const marksOf = ({ unit, kind }: Configuration): string[] => {
    const order = [...project.firstReads(unit).keys()];
    return [
      ...order.filter((path) => targets.has(path)),
      ...effectiveChanges(order).map((path) => path + kind),
    ];
  };
  const covering = new Set(
    allUnits || touched.length <= FEW_UNITS ? touched : coveringUnits(touched, marksOf),
  );
  // Sample more units: a header that is now read before some macro may break only a few.
  const atRisk = touched.filter(
    (each) => !covering.has(each) && effectiveChanges([...project.firstReads(each.unit).keys()]).length > 0,
  );
  const sample = evenlySpaced(atRisk, FEW_UNITS - covering.size);
  const chosen = [...covering, ...sample];
  const asDependent = (configuration: Configuration): Dependent => ({
    name: configuration.source,
    compile: () => compiler.compile(configuration),
    ...(configuration.errorFlags.length > 0 && {
      lenient: asDependent({ ...configuration, errorFlags: [] }),
    }),
  });
  const units = chosen.map(asDependent);

  const dependents = [...headers, ...units];
  const regressions: Regression[] = [];
  let done = 0;
  for (let start = 0; start < dependents.length && regressions.length === 0; start += BATCH) {
    const batch = dependents.slice(start, start + BATCH);
    const failures = new Map<Dependent, Compiled>();
    await forEachInParallel(batch, jobs, async (dependent) => {
      const result = await dependent.compile();
      if (!passes(result)) failures.set(dependent, result);
      report("verifying", ++done, dependents.length);
    });
    let examined = 0;
    for (const dependent of batch) {
      const failure = failures.get(dependent);
      if (failure === undefined) continue;
      if (regressions.length > 0 && ++examined > MAX_EXAMINED) break;
      const known = regressions.map(({ changed }) => changed);
      const examine = async (each: Dependent, result: Compiled): Promise<Regression | undefined> => {
        if (passes(result)) return undefined;
        const changed = await culpritOf(context, each, known, changes);
        if (changed !== undefined) return { changed, broken: each.name, error: result.errors[0] };
        return each.lenient && examine(each.lenient, await each.lenient.compile());
      };
      const regression = await examine(dependent, failure);
      if (regression !== undefined) regressions.push(regression);
    }
  }
  return {
    regressions,
    units: { compiled: units.length, touched: touched.length, atRisk: atRisk.length - sample.length },
  };
}

function evenlySpaced<Item>(items: readonly Item[], most: number): Item[] {
  const stride = Math.max(1, items.length / most);
  return most <= 0
    ? []
    : items.filter((_, index) => Math.floor(index / stride) > Math.floor((index - 1) / stride));
}

/** A greedy set cover of the marks. */
function coveringUnits(
  units: readonly Configuration[],
  marksOf: (unit: Configuration) => readonly string[],
): Configuration[] {
  const covered = new Set<string>();
  const widestFirst = units
    .map((unit) => ({ unit, marks: marksOf(unit) }))
    .sort((left, right) => right.marks.length - left.marks.length);
  return widestFirst.flatMap(({ unit, marks }) => {
    const before = covered.size;
    for (const mark of marks) covered.add(mark);
    return covered.size > before ? [unit] : [];
  });
}

/**
 * Bisects the changes for the first that breaks a dependent. Undefined if known culprits explain the failure, or if it
 * fails without any change.
 */
async function culpritOf(
  { project, compiler: { overlay } }: CheckContext,
  dependent: Dependent,
  known: readonly string[],
  changes: readonly FileChange[],
): Promise<string | undefined> {
  const texts = new Map(changes.map(({ path, after }) => [path, after]));
  const order = [...texts.keys()];
  const passesWith = async (kept: readonly string[]): Promise<boolean> => {
    const dropped = order.filter((path) => !kept.includes(path));
    for (const path of dropped) overlay.set(project.absolute(path), undefined);
    const result = await dependent.compile();
    for (const path of dropped) overlay.set(project.absolute(path), texts.get(path));
    return passes(result);
  };
  const suspects = order.filter((path) => !known.includes(path));
  if (known.length > 0 && (await passesWith(suspects))) return undefined;
  // It compiled with the changes that it needs, so only later ones are suspects.
  const settled = dependent.needs ?? [];
  let [working, failing] = [suspects.filter((path) => settled.includes(path)).length, suspects.length];
  if (!(await passesWith(suspects.slice(0, working))))
    return dependent.needs !== undefined && known.length === 0 ? dependent.name : undefined;
  while (failing - working > 1) {
    const middle = (working + failing) >> 1;
    if (await passesWith(suspects.slice(0, middle))) working = middle;
    else failing = middle;
  }
  return suspects[failing - 1];
}
