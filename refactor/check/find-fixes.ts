import { resolve } from "node:path";
import { compareText } from "../../base/collections.ts";
import { forEachInParallel } from "../../base/host/parallel.ts";
import { realPathSoFar } from "../../base/host/paths.ts";
import { type Edit, editedTexts, type FileChange } from "../edits/edit.ts";
import { includeFolderOf } from "../proof/configuration.ts";
import type { CheckContext } from "../proof/context.ts";
import { passes } from "../proof/trial-compiler.ts";
import { type Additions, type Attempt, attempt, type HeaderUnderTest } from "./header-under-test.ts";
import { Closures } from "./search/closure.ts";
import { Platforms } from "./search/platforms.ts";
import { type SearchOutcome, searchFix } from "./search/search.ts";

export interface Fixed {
  readonly type: "fixed";
  readonly additions: Additions;
  /** Undefined if fixing the headers that it includes is enough. */
  readonly change: FileChange | undefined;
  /** The compiles without and with the additions, both with its includes already fixed. */
  readonly bare: Attempt;
  readonly proof: Attempt;
}

export type FixOutcome = Fixed | Extract<SearchOutcome, { type: "none" }>;
type Found = Extract<SearchOutcome, { type: "found" }>;

export function changeOf(outcome: FixOutcome | undefined): FileChange | undefined {
  return outcome?.type === "fixed" ? outcome.change : undefined;
}

/** Whether `header` must not gain an include of `target`. */
export type Ban = (header: string, target: string) => boolean;

/**
 * Fixes headers in rounds, leaves first, and leaves the fixes in the overlay. A search waits for every failing header
 * that it reads. The overlay changes only between rounds, so the result is deterministic.
 */
export async function findFixes(
  context: CheckContext,
  headers: readonly HeaderUnderTest[],
  isBanned: Ban,
): Promise<Map<string, FixOutcome>> {
  const { project, chooser, toolchains, jobs, report } = context;
  const closures = new Closures(project);
  const platforms = new Platforms(project);
  const outcomes = new Map<string, FixOutcome>();
  const pending = new Map(headers.map((underTest) => [underTest.path, underTest]));
  const waits = new Map<string, readonly string[]>();
  const blockersOf = (path: string): string[] =>
    (waits.get(path) ?? []).filter((other) => pending.has(other));
  /** To break a deadlock: the headers that each header has stopped waiting for. */
  const released = new Map<string, Set<string>>();

  const search = async (underTest: HeaderUnderTest): Promise<SearchOutcome> => {
    const { path: header, configuration, borrowed } = underTest;
    const configurations = [configuration, ...chooser.reaching(header)];
    const searches = await Promise.all(configurations.map((each) => toolchains.searchPath(each)));
    return searchFix({
      ...context,
      underTest,
      header,
      closures,
      platforms,
      searches: searches.filter((each) => each !== undefined),
      searchFolders: configuration.options
        .flatMap((option) => includeFolderOf(option) ?? [])
        .map((folder) => project.relative(realPathSoFar(resolve(configuration.unit.directory, folder)))),
      firstReads: borrowed ? new Map() : project.firstReads(configuration.unit),
      isBanned: (target) => isBanned(header, target),
      isPending: (path) => pending.has(path) && !released.get(header)?.has(path),
    });
  };

  while (pending.size > 0) {
    const ready = [...pending.values()].filter(({ path }) => blockersOf(path).length === 0);
    if (ready.length === 0) {
      const header = await pickFromWaitCycle(context, pending, blockersOf);
      released.set(header, new Set([...(released.get(header) ?? []), ...blockersOf(header)]));
      waits.delete(header);
      continue;
    }
    const searched = new Map<HeaderUnderTest, SearchOutcome>();
    let ended = outcomes.size;
    await forEachInParallel(ready, jobs, async (underTest) => {
      const outcome = await search(underTest);
      searched.set(underTest, outcome);
      if (outcome.type !== "waiting") report("searching", ++ended, headers.length);
    });
    const found = new Map<HeaderUnderTest, Found>();
    for (const underTest of ready) {
      const outcome = searched.get(underTest);
      if (outcome?.type === "waiting") waits.set(underTest.path, outcome.blockers);
      if (outcome?.type === "none") outcomes.set(underTest.path, outcome);
      if (outcome?.type !== "found") continue;
      const targets = outcome.additions.includes.map(({ path }) => path);
      const searchPath = await toolchains.searchPath(underTest.configuration);
      // Two fixes in one round can form an include cycle. The later one is retried.
      if (
        found.size > 0 &&
        targets.some((target) => closures.wouldFormCycle(target, underTest.path, searchPath))
      )
        continue;
      closures.setAdded(underTest.path, targets);
      found.set(underTest, outcome);
    }
    for (const [path, outcome] of await placeFixes(context, found)) {
      outcomes.set(path, outcome);
      if (outcome.type === "none") closures.setAdded(path, []);
    }
    for (const path of outcomes.keys()) pending.delete(path);
  }
  return outcomes;
}

/** Picks a header on a cycle of waits, preferably one whose first error is in its own text. */
async function pickFromWaitCycle(
  { compiler }: CheckContext,
  pending: ReadonlyMap<string, HeaderUnderTest>,
  blockersOf: (path: string) => readonly string[],
): Promise<string> {
  const walked: string[] = [];
  let [path = ""] = pending.keys();
  for (; !walked.includes(path); path = blockersOf(path)[0] ?? path) walked.push(path);
  for (const member of walked.slice(walked.indexOf(path)).sort(compareText)) {
    const underTest = pending.get(member);
    if (underTest !== undefined && (await attempt(compiler, underTest)).errors[0]?.path === member)
      return member;
  }
  return path;
}

/** Writes each fix into the overlay and compiles it, trying each insertion point in turn. */
async function placeFixes(
  context: CheckContext,
  found: ReadonlyMap<HeaderUnderTest, Found>,
): Promise<Map<string, FixOutcome>> {
  const { project, compiler, jobs } = context;
  const outcomes = new Map<string, FixOutcome>();
  let open = [...found].map(([underTest, outcome]) => ({
    underTest,
    ...outcome,
    changes: changesFor(context, underTest, outcome),
  }));
  for (let position = 0; open.length > 0; position++) {
    for (const { underTest, changes } of open) {
      if (changes.length > 0)
        compiler.overlay.set(project.absolute(underTest.path), changes[position]?.after);
    }
    open = open.filter(({ changes }) => position < Math.max(changes.length, 1));
    await forEachInParallel(open, jobs, async ({ underTest, additions, bare, changes }) => {
      const proof = await attempt(compiler, underTest);
      const notes = [`a fix was found, but fails when written into the header: ${proof.errors[0]?.message}`];
      outcomes.set(
        underTest.path,
        passes(proof)
          ? { type: "fixed", additions, change: changes[position], bare, proof }
          : { type: "none", lacksDeclaration: true, notes },
      );
    });
    open = open.filter(({ underTest }) => outcomes.get(underTest.path)?.type === "none");
  }
  return outcomes;
}

function changesFor(
  { project, includeStyle }: CheckContext,
  { path }: HeaderUnderTest,
  { additions: { includes, declarations }, bare }: Found,
): FileChange[] {
  const edits = [...includes, ...declarations].map((written): Edit => ({ kind: "add", written }));
  if (edits.length === 0) return [];
  const before = project.text(path);
  return editedTexts(before, edits, {
    neededOn: Math.min(...bare.errors.flatMap((error) => (error.path === path ? (error.line ?? []) : []))),
    goesAbove: (spelling, other) => includeStyle.goesAbove(spelling, other),
  }).map((after) => ({ path, edits, before, after }));
}
