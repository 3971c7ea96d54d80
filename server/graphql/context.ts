import DataLoader from "dataloader";
import { byId, remember } from "../../graph/lookup.ts";
import type { Diagnostic } from "../../schema/diagnostic.ts";
import type { Direction } from "../../schema/selection.ts";
import type { FileRecord, IncludeRecord, UnitRecord } from "../../schema/snapshot.ts";
import type { GraphView, Store } from "../../store/store.ts";
import { directIncludes, type RelatedOptions, relatedFiles } from "../questions/related.ts";

export interface Context {
  /** The same on every call. Opened on first use, so that the schema can be read while there is no graph. */
  graph(): Promise<RequestGraph>;
}

/** One request's way to the graph. What sibling fields ask for is gathered into one call on the store. */
export interface RequestGraph {
  readonly view: GraphView;
  file(id: number): Promise<FileRecord>;
  files(ids: readonly number[]): Promise<readonly FileRecord[]>;
  units(ids: readonly number[]): Promise<readonly UnitRecord[]>;
  unitsCompiling(file: number): Promise<readonly number[]>;
  related(file: number, direction: Direction, options: RelatedOptions): Promise<readonly number[]>;
  edges(file: number, direction: Direction, unit?: number | null): Promise<readonly IncludeRecord[]>;
  diagnostics(): Promise<readonly Diagnostic[]>;
}

export function createContext(store: Store): Context {
  let graph: Promise<RequestGraph> | undefined;
  return {
    graph: () => {
      graph ??= store.view().then(requestGraph);
      return graph;
    },
  };
}

function requestGraph(view: GraphView): RequestGraph {
  const files = listLoader((ids) => view.files(ids));
  const units = listLoader((ids) => view.units(ids));
  const compiling = new DataLoader((ids: readonly number[]) => view.unitsCompiling(ids));
  const related = loaderFamily((ids, question: [Direction, RelatedOptions]) =>
    relatedFiles(view, ids, ...question),
  );
  const edges = loaderFamily((ids, question: [Direction, number | null]) =>
    directIncludes(view, ids, ...question),
  );
  let diagnostics: Promise<readonly Diagnostic[]> | undefined;
  return {
    view,
    file: async (id) => byId(await files([id]), 0),
    files,
    units,
    unitsCompiling: (file) => compiling.load(file),
    related: (file, direction, { transitive, depth, unit }) =>
      related(file, [direction, { transitive, depth, unit }]),
    edges: (file, direction, unit) => edges(file, [direction, unit ?? null]),
    diagnostics: () => {
      diagnostics ??= view.diagnostics();
      return diagnostics;
    },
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
    remember(loaders, JSON.stringify(question), () => new DataLoader((ids) => fetch(ids, question))).load(id);
}
