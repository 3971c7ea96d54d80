import { forEachInParallel } from "../../base/host/parallel.ts";
import type { AddedInclude, CompileError } from "../../schema/check.ts";
import type { FixOutcome } from "../check/find-fixes.ts";
import { attempt, type HeaderUnderTest, passes } from "../check/header-under-test.ts";
import { isIdempotent } from "../check/intent.ts";
import type { Compiled } from "./cache.ts";
import type { Configuration } from "./configuration.ts";
import type { CheckContext } from "./context.ts";

/** A header or a unit that compiled, and no longer does with a fix. */
export interface Regression {
  readonly header: string;
  readonly victim: string;
  readonly error: CompileError | undefined;
}

export interface Verification {
  readonly regressions: readonly Regression[];
  /**
   * How many units were compiled with the fixes, how many read a patched header, and how many were not compiled
   * although a fix changes what they read.
   */
  readonly units: { readonly compiled: number; readonly touched: number; readonly atRisk: number };
}

/** Something that is to compile with the fixes in place. */
interface Witness {
  readonly name: string;
  readonly compile: () => Promise<Compiled>;
  /** Takes its place if it fails even without a fix. */
  readonly lenient?: Witness;
}

/** Up to this many units, all that read a patched header are compiled. Of more, about as many are. */
const FEW_UNITS = 200;
/** One bad fix can break hundreds of witnesses, so the work ends with the first batch that shows one. */
const BATCH = 64;
const MOST_EXAMINED = 4;

/**
 * Compiles, with all fixes in the overlay, what they could have broken: the headers that compiled alone, and units.
 * `passing` gives for each such header what it opened.
 */
export async function verifyFixes(
  context: CheckContext,
  outcomes: ReadonlyMap<string, FixOutcome>,
  passing: ReadonlyMap<HeaderUnderTest, readonly string[]>,
  allUnits: boolean,
): Promise<Verification> {
  const { project, chooser, compiler, jobs, report } = context;
  const added = new Map<string, readonly AddedInclude[]>();
  for (const [path, repair] of outcomes) {
    if (repair.type === "fixed" && repair.text !== undefined) added.set(path, repair.additions.includes);
  }
  /** A fix does nothing where all that it adds has been read before, and is guarded. */
  const disturbing = (order: readonly string[]): string[] =>
    order.filter((path, position) =>
      added.get(path)?.some(({ path: target }) => {
        const earlier = order.indexOf(target);
        return (
          earlier === -1 ||
          earlier > position ||
          !(project.record(target)?.system || isIdempotent(project, target))
        );
      }),
    );

  const cheapestFirst = [...passing].sort(([, left], [, right]) => left.length - right.length);
  const headers = cheapestFirst.flatMap(([subject, opened]): Witness[] => {
    const isAtRisk = outcomes.has(subject.path) || disturbing(opened).length > 0;
    return isAtRisk ? [{ name: subject.path, compile: () => attempt(compiler, subject) }] : [];
  });
  const touched = [...new Set([...added.keys()].flatMap((path) => chooser.reaching(path)))];
  /** Each fix is to be read in some unit, and in one of each kind in which it changes what is read. */
  const marksOf = ({ unit, kind }: Configuration): string[] => {
    const order = [...project.firstReads(unit).keys()];
    return [...order.filter((path) => added.has(path)), ...disturbing(order).map((path) => path + kind)];
  };
  const covering = new Set(
    allUnits || touched.length <= FEW_UNITS ? touched : coveringUnits(touched, marksOf),
  );
  // One unit does not speak for another: a header that is now read before some macro may break only a few of them.
  const atRisk = touched.filter(
    (each) => !covering.has(each) && disturbing([...project.firstReads(each.unit).keys()]).length > 0,
  );
  const sample = evenlySpaced(atRisk, FEW_UNITS - covering.size);
  const chosen = [...covering, ...sample];
  const unitWitness = (configuration: Configuration): Witness => ({
    name: configuration.source,
    compile: () => compiler.compile(configuration),
    ...(configuration.errorFlags.length > 0 && {
      lenient: unitWitness({ ...configuration, errorFlags: [] }),
    }),
  });
  const units = chosen.map(unitWitness);

  const witnesses = [...headers, ...units];
  const regressions: Regression[] = [];
  let done = 0;
  for (let start = 0; start < witnesses.length && regressions.length === 0; start += BATCH) {
    const batch = witnesses.slice(start, start + BATCH);
    const failures = new Map<Witness, Compiled>();
    await forEachInParallel(batch, jobs, async (witness) => {
      const result = await witness.compile();
      if (!passes(result)) failures.set(witness, result);
      report("verifying", ++done, witnesses.length);
    });
    let examined = 0;
    for (const witness of batch) {
      const failure = failures.get(witness);
      if (failure === undefined) continue;
      if (regressions.length > 0 && ++examined > MOST_EXAMINED) break;
      const known = regressions.map(({ header }) => header);
      const examine = async (each: Witness, result: Compiled): Promise<Regression | undefined> => {
        if (passes(result)) return undefined;
        const header = await culpritOf(context, each, known, outcomes);
        if (header !== undefined) return { header, victim: each.name, error: result.errors[0] };
        return each.lenient && examine(each.lenient, await each.lenient.compile());
      };
      const regression = await examine(witness, failure);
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

/** A few units that between them have every mark that any has. */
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
 * The fix with which a witness starts to fail, as they are put in one by one. Undefined if the known culprits explain
 * the failure, or if it fails without any fix.
 */
async function culpritOf(
  { project, compiler: { overlay } }: CheckContext,
  witness: Witness,
  known: readonly string[],
  outcomes: ReadonlyMap<string, FixOutcome>,
): Promise<string | undefined> {
  const order = [...outcomes.keys()].filter((path) => overlay.textOf(project.absolute(path)) !== undefined);
  const texts = new Map(order.map((path) => [path, overlay.textOf(project.absolute(path))]));
  const passesWith = async (kept: readonly string[]): Promise<boolean> => {
    const dropped = order.filter((path) => !kept.includes(path));
    for (const path of dropped) overlay.set(project.absolute(path), undefined);
    const result = await witness.compile();
    for (const path of dropped) overlay.set(project.absolute(path), texts.get(path));
    return passes(result);
  };
  const suspects = order.filter((path) => !known.includes(path));
  if (known.length > 0 && (await passesWith(suspects))) return undefined;
  // A fixed header compiled once its own fix was in, and so only later fixes are in doubt.
  const settled = [...outcomes.keys()].slice(0, [...outcomes.keys()].indexOf(witness.name) + 1);
  let [working, failing] = [suspects.filter((path) => settled.includes(path)).length, suspects.length];
  if (!(await passesWith(suspects.slice(0, working))))
    return settled.length > 0 && known.length === 0 ? witness.name : undefined;
  while (failing - working > 1) {
    const middle = (working + failing) >> 1;
    if (await passesWith(suspects.slice(0, middle))) working = middle;
    else failing = middle;
  }
  return suspects[failing - 1];
}
