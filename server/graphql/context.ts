import DataLoader from "dataloader";
import { byId, getOrCreate } from "../../base/collections.ts";
import { localCheckout } from "../../base/host/checkout.ts";
import { findUnit } from "../../queries/names/unit.ts";
import type { QueryContext } from "../../queries/question.ts";
import { directIncludes, type RelatedOptions, relatedFiles } from "../../queries/related.ts";
import type { Direction } from "../../schema/selection.ts";
import type { FileRecord, IncludeRecord, Snapshot, UnitRecord } from "../../schema/snapshot.ts";
import type { FailedIngest, GraphView, Store } from "../../store/store.ts";
import { budgetOf, type Job, type WithJob } from "../limits.ts";
import { withCountedSearches } from "./steps.ts";

/** One request's access to the graph. Sibling fields are batched into one call on the store. */
export interface Context extends QueryContext, WithJob {
  /** This and `file` give no promise once the request has the whole graph, which makes long lists several times faster. */
  withSnapshot<Result>(use: (snapshot: Snapshot) => Result): Result | Promise<Result>;
  file(id: number): FileRecord | Promise<FileRecord>;
  files(ids: readonly number[]): Promise<readonly FileRecord[]>;
  units(ids: readonly number[]): Promise<readonly UnitRecord[]>;
  unitNamed(name: string): Promise<UnitRecord>;
  failedIngest(): Promise<FailedIngest | undefined>;
  unitsCompiling(file: number): Promise<readonly number[]>;
  related(file: number, direction: Direction, options: RelatedOptions): Promise<readonly number[]>;
  edges(file: number, direction: Direction, unit?: number | null): Promise<readonly IncludeRecord[]>;
}

export function createContext(store: Store, stored: GraphView, job: Job): Context {
  job.budget = budgetOf(job.lane, stored.summary.includes);
  const view = job.lane === "lookUp" ? withCountedSearches(stored, job) : stored;
  const files = listLoader((ids) => view.files(ids));
  const compiling = new DataLoader((ids: readonly number[]) => view.unitsCompiling(ids));
  const related = loaderFamily((ids, question: [Direction, RelatedOptions]) =>
    relatedFiles(view, ids, ...question),
  );
  const edges = loaderFamily((ids, question: [Direction, number | null]) =>
    directIncludes(view, ids, ...question),
  );
  const named = new Map<string, Promise<UnitRecord>>();
  let whole: Snapshot | undefined;
  let loading: Promise<Snapshot> | undefined;
  const snapshot = (): Promise<Snapshot> => (loading ??= view.snapshot().then((loaded) => (whole = loaded)));
  return {
    job,
    checkout: localCheckout(view.summary.root),
    view: { ...view, snapshot },
    withSnapshot: (use) => (whole === undefined ? snapshot().then(use) : use(whole)),
    file: (id) => (whole === undefined ? files([id]).then((found) => byId(found, 0)) : byId(whole.files, id)),
    files,
    units: listLoader((ids) => view.units(ids)),
    unitNamed: (name) => getOrCreate(named, name, () => findUnit(view, name)),
    failedIngest: () => store.failedIngest(),
    unitsCompiling: (file) => compiling.load(file),
    related: (file, direction, { transitive, depth, unit }) =>
      related(file, [direction, { transitive, depth, unit }]),
    edges: (file, direction, unit) => edges(file, [direction, unit ?? null]),
  };
}

/** Batches whole lists of ids, which costs one promise for a list and not one for each id. */
function listLoader<Item>(
  fetch: (ids: readonly number[]) => Promise<readonly Item[]>,
): (ids: readonly number[]) => Promise<readonly Item[]> {
  const split = async (lists: readonly (readonly number[])[]): Promise<(readonly Item[])[]> => {
    const items = await fetch(lists.flat());
    let end = 0;
    return lists.map((list) => {
      end += list.length;
      return items.slice(end - list.length, end);
    });
  };
  const loader = new DataLoader(split, { cache: false });
  return (ids) => loader.load(ids);
}

/** One loader for each distinct question about files. */
function loaderFamily<Question, Answer>(
  fetch: (ids: readonly number[], question: Question) => Promise<readonly Answer[]>,
): (id: number, question: Question) => Promise<Answer> {
  const loaders = new Map<string, DataLoader<number, Answer>>();
  return (id, question) =>
    getOrCreate(loaders, JSON.stringify(question), () => new DataLoader((ids) => fetch(ids, question))).load(
      id,
    );
}
