import DataLoader from "dataloader";
import { byId, getOrCreate } from "../../base/collections.ts";
import { findUnit } from "../../queries/names/unit.ts";
import { directIncludes, type RelatedOptions, relatedFiles } from "../../queries/questions/related.ts";
import type { Direction } from "../../schema/selection.ts";
import type { FileRecord, IncludeRecord, Snapshot, UnitRecord } from "../../schema/snapshot.ts";
import type { FailedIngest, GraphView, Store } from "../../store/store.ts";
import type { Meter } from "./guards/meter.ts";
import { meteredView } from "./guards/metered-view.ts";

export interface Metered {
  readonly meter: Meter;
}

/** One request's way to the graph. What sibling fields ask for is gathered into one call on the store. */
export interface Context extends Metered {
  readonly view: GraphView;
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

export function createContext(store: Store, unmetered: GraphView, meter: Meter): Context {
  meter.start(unmetered.summary.includes);
  const view = meteredView(unmetered, meter);
  const files = listLoader(meter, (ids) => view.files(ids));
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
  const load = async (): Promise<Snapshot> => {
    whole = await view.snapshot();
    return whole;
  };
  const snapshot = (): Promise<Snapshot> => {
    loading ??= load();
    return loading;
  };
  return {
    meter,
    view: { ...view, snapshot },
    withSnapshot: (use) => (whole === undefined ? snapshot().then(use) : use(whole)),
    file: (id) => (whole === undefined ? files([id]).then((found) => byId(found, 0)) : byId(whole.files, id)),
    files,
    units: listLoader(meter, (ids) => view.units(ids)),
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
  meter: Meter,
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
  // Paid for before the lists are joined, which could take all memory.
  return (ids) => meter.paying(ids.length / 10, () => loader.load(ids));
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
