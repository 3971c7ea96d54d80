import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { localCheckout } from "../base/host/checkout.ts";
import { changedFiles } from "../queries/files/changed-files.ts";
import { type AnswerOf, type AnyQuestion, ask, type Given } from "../queries/question.ts";
import { QUESTIONS } from "../queries/table.ts";
import { hasCode, messageOf, UserError } from "../schema/diagnostic.ts";
import type { Snapshot, Summary } from "../schema/snapshot.ts";
import { columnView } from "../store/embedded/column-view.ts";
import { toColumns } from "../store/embedded/columns.ts";
import { decodeSnapshot } from "../store/embedded/snapshot-file.ts";
import { DEFAULT_FOLDER, openStore, type StoreOptions } from "../store/open.ts";
import { restartingIfReplaced } from "../store/replaced.ts";
import type { GraphView } from "../store/store.ts";
import { isDatabase, type PublicStore, wholeStore } from "./store.ts";

type Table = typeof QUESTIONS;

/** The positional arguments of a question, and then an object with its others. */
type MethodParameters<Of extends AnyQuestion, Names = Of["positional"]> = Names extends readonly [
  infer First extends keyof Of["arguments"],
  ...infer Rest,
]
  ? undefined extends Parameters<Of["arguments"][First]["read"]>[0]
    ? [Given<Of>[First]?, Options<Of>?]
    : [NonNullable<Given<Of>[First]>, ...MethodParameters<Of, Rest>]
  : [Options<Of>?];
type Options<Of extends AnyQuestion> = Omit<Given<Of>, Of["positional"][number]>;

/** Every question of the table, asked of one generation of a graph. */
export type Questions = {
  readonly [Name in keyof Table]: (...given: MethodParameters<Table[Name]>) => Promise<AnswerOf<Table[Name]>>;
} & {
  readonly summary: Summary;
  snapshot(): Promise<Snapshot>;
  /** The project's files whose size is no longer that at the ingest. */
  changedFiles(): Promise<string[]>;
};

export interface GraphOptions {
  /** The name of a file is first tried from this folder, as in a shell. */
  readonly workingFolder?: string;
}

/** The questions about the graph that a store holds now. Call it again to see a later ingest. */
export async function openGraph(store: PublicStore, options?: GraphOptions): Promise<Questions> {
  return questionsOf(await wholeStore(store).view(), options);
}

/** `use` starts again if an ingest replaces the graph under it, so it must read all before it acts. */
export function withGraph<Result>(
  store: PublicStore,
  use: (graph: Questions) => Promise<Result>,
  options?: GraphOptions,
): Promise<Result> {
  return restartingIfReplaced(async () => use(await openGraph(store, options)));
}

export function questionsOf(view: GraphView, { workingFolder }: GraphOptions = {}): Questions {
  const context = { view, checkout: localCheckout(view.summary.root, workingFolder) };
  const methods = Object.entries<AnyQuestion>(QUESTIONS).map(([name, entry]) => {
    const method = (...given: unknown[]): Promise<unknown> => {
      const leading = Object.fromEntries(entry.positional.map((key, index) => [key, given[index]]));
      return ask(entry, context, {
        ...(given[entry.positional.length] as object),
        ...leading,
      } as Given<AnyQuestion>);
    };
    return [name, method];
  });
  return {
    ...Object.fromEntries(methods),
    summary: view.summary,
    snapshot: () => view.snapshot(),
    changedFiles: () => changedFiles(context),
  };
}

/** The graph in a store, in a folder that has a store, in a snapshot file or in an export. */
export async function loadGraph(location: string, options: StoreOptions = {}): Promise<Questions> {
  const inside = join(location, DEFAULT_FOLDER);
  if (isDatabase(location) || !existsSync(location) || !statSync(location).isFile())
    return inMemory(await storedSnapshot({ ...options, store: existsSync(inside) ? inside : location }));
  const { readGraphInputs } = await import("../ingest/inputs/exports/read.ts");
  return inMemory((await readGraphInputs([location])) ?? (await snapshotFile(location)));
}

function inMemory(snapshot: Snapshot): Questions {
  return questionsOf({ ...columnView(toColumns(snapshot), ""), snapshot: async () => snapshot });
}

export async function storedSnapshot(options: StoreOptions): Promise<Snapshot> {
  const store = await openStore(options);
  return withGraph(store, (graph) => graph.snapshot()).finally(() => store.close());
}

function snapshotFile(path: string): Promise<Snapshot> {
  try {
    return decodeSnapshot(readFileSync(path), path).snapshot();
  } catch (error) {
    if (hasCode(error, "newer-format")) throw error;
    throw new UserError({
      code: "bad-graph",
      message: messageOf(error),
      remedy: "name a store, a graph.snapshot, or a JSON or YAML export",
    });
  }
}
