import { resolve } from "node:path";
import { compareText } from "../../graph/lookup.ts";
import { insertions } from "../../graph/repairs/insertion.ts";
import { forEachInParallel } from "../parallel.ts";
import { realPathSoFar } from "../sources/paths.ts";
import { toBytes } from "../sources/raw-text.ts";
import { includeFolderOf } from "./compile/configuration.ts";
import { Closures } from "./search/closure.ts";
import { Platforms } from "./search/platforms.ts";
import { type SearchOutcome, searchFix } from "./search/search.ts";
import { type Additions, type Attempt, attempt, passes, type Subject } from "./subject.ts";
import type { Workshop } from "./workshop.ts";

export interface Mended {
  readonly type: "mended";
  readonly additions: Additions;
  /** The patched text, with one character for each byte; undefined if the fixes below it are all that it needs. */
  readonly text: string | undefined;
  /** The compiles without and with the additions, both with the fixes below in place. */
  readonly bare: Attempt;
  readonly proof: Attempt;
}

export type Repair = Mended | Extract<SearchOutcome, { type: "none" }>;
type Found = Extract<SearchOutcome, { type: "found" }>;

/** Says whether a header may not be given an include of a target. */
export type Ban = (header: string, target: string) => boolean;

/**
 * Fixes headers in rounds, leaves first, and leaves the fixes in the overlay. A search waits for every failing header
 * that it reads. The overlay changes only between searches, so the result does not depend on which ends first.
 */
export async function repairAll(
  workshop: Workshop,
  subjects: readonly Subject[],
  isBanned: Ban,
): Promise<Map<string, Repair>> {
  const { project, chooser, toolchains, jobs, report } = workshop;
  const closures = new Closures(project);
  const platforms = new Platforms(project);
  const repairs = new Map<string, Repair>();
  const pending = new Map(subjects.map((subject) => [subject.path, subject]));
  const waits = new Map<string, readonly string[]>();
  const blockersOf = (path: string): string[] =>
    (waits.get(path) ?? []).filter((other) => pending.has(other));
  /** For a header on a ring of waits, the others on it, which it no longer waits for. */
  const released = new Map<string, Set<string>>();

  const search = async (subject: Subject): Promise<SearchOutcome> => {
    const { path: header, configuration, borrowed } = subject;
    const configurations = [configuration, ...chooser.reaching(header)];
    const searches = await Promise.all(configurations.map((each) => toolchains.searchPath(each)));
    return searchFix({
      ...workshop,
      subject,
      header,
      closures,
      platforms,
      searches: searches.filter((each) => each !== undefined),
      searchFolders: configuration.options
        .flatMap((option) => includeFolderOf(option) ?? [])
        .map((folder) => project.relative(realPathSoFar(resolve(configuration.unit.directory, folder)))),
      readings: borrowed ? new Map() : project.readings(configuration.unit),
      isBanned: (target) => isBanned(header, target),
      isPending: (path) => pending.has(path) && !released.get(header)?.has(path),
    });
  };

  while (pending.size > 0) {
    const ready = [...pending.values()].filter(({ path }) => blockersOf(path).length === 0);
    if (ready.length === 0) {
      const header = await firstOnRing(workshop, pending, blockersOf);
      released.set(header, new Set([...(released.get(header) ?? []), ...blockersOf(header)]));
      waits.delete(header);
      continue;
    }
    const outcomes = new Map<Subject, SearchOutcome>();
    let ended = repairs.size;
    await forEachInParallel(ready, jobs, async (subject) => {
      const outcome = await search(subject);
      outcomes.set(subject, outcome);
      if (outcome.type !== "waiting") report("searching", ++ended, subjects.length);
    });
    const found = new Map<Subject, Found>();
    for (const subject of ready) {
      const outcome = outcomes.get(subject);
      if (outcome?.type === "waiting") waits.set(subject.path, outcome.blockers);
      if (outcome?.type === "none") repairs.set(subject.path, outcome);
      if (outcome?.type !== "found") continue;
      const targets = outcome.additions.includes.map(({ path }) => path);
      const searchPath = await toolchains.searchPath(subject.configuration);
      // Two fixes of one round can close a cycle between them. The later is searched for again.
      if (found.size > 0 && targets.some((target) => closures.leadsBack(target, subject.path, searchPath)))
        continue;
      closures.setAdded(subject.path, targets);
      found.set(subject, outcome);
    }
    for (const [path, repair] of await prove(workshop, found)) {
      repairs.set(path, repair);
      if (repair.type === "none") closures.setAdded(path, []);
    }
    for (const path of repairs.keys()) pending.delete(path);
  }
  return repairs;
}

/** Among headers that wait for each other, one whose first error is its own if there is such a one. */
async function firstOnRing(
  { trials }: Workshop,
  pending: ReadonlyMap<string, Subject>,
  blockersOf: (path: string) => readonly string[],
): Promise<string> {
  const walked: string[] = [];
  let [path = ""] = pending.keys();
  for (; !walked.includes(path); path = blockersOf(path)[0] ?? path) walked.push(path);
  for (const member of walked.slice(walked.indexOf(path)).sort(compareText)) {
    const subject = pending.get(member);
    if (subject !== undefined && (await attempt(trials, subject)).errors[0]?.path === member) return member;
  }
  return path;
}

/** Writes each fix into its header in the overlay and compiles that, trying one place after another. */
async function prove(workshop: Workshop, found: ReadonlyMap<Subject, Found>): Promise<Map<string, Repair>> {
  const { project, trials, jobs } = workshop;
  const repairs = new Map<string, Repair>();
  let open = [...found].map(([subject, outcome]) => ({
    subject,
    ...outcome,
    texts: textsFor(workshop, subject, outcome),
  }));
  for (let way = 0; open.length > 0; way++) {
    for (const { subject, texts } of open) {
      if (texts.length > 0) trials.overlay.set(project.absolute(subject.path), texts[way]);
    }
    open = open.filter(({ texts }) => way < Math.max(texts.length, 1));
    await forEachInParallel(open, jobs, async ({ subject, additions, bare, texts }) => {
      const proof = await attempt(trials, subject);
      const notes = [`a fix was found, but fails when written into the header: ${proof.errors[0]?.message}`];
      repairs.set(
        subject.path,
        passes(proof)
          ? { type: "mended", additions, text: texts[way], bare, proof }
          : { type: "none", lacksDeclaration: true, notes },
      );
    });
    open = open.filter(({ subject }) => repairs.get(subject.path)?.type === "none");
  }
  return repairs;
}

function textsFor({ project, habits }: Workshop, { path }: Subject, { additions, bare }: Found): string[] {
  if (additions.includes.length + additions.declarations.length === 0) return [];
  const lines = bare.errors.flatMap((error) => (error.path === path ? (error.line ?? []) : []));
  return insertions(project.text(path), {
    spellings: additions.includes.map(({ spelling }) => toBytes(spelling).toString("latin1")),
    declarations: additions.declarations,
    neededOn: Math.min(...lines),
    goesAbove: (spelling, other) => habits.goesAbove(spelling, other),
  });
}
