import type { HeaderCheck } from "../schema/check.ts";
import type { Diagnostic, Problem } from "../schema/diagnostic.ts";
import type { Direction, FileFilter, ReachOptions } from "../schema/selection.ts";
import type {
  FileRecord,
  IncludeRecord,
  Snapshot,
  Summary,
  UnitRecord,
  UnitStatus,
} from "../schema/snapshot.ts";

/** Why a watch could not replace a graph. It says nothing about any later one. */
export interface FailedIngest {
  readonly graphCreatedAt: string;
  readonly problem: Problem;
}

/** Where one project's graph is kept. */
export interface Store {
  /** For messages. Holds no password. */
  readonly location: string;
  /** Replaces the graph. Readers see the old one or the new one, whole. If `signal` ends it, the old one stays. */
  save(snapshot: Snapshot, signal?: AbortSignal): Promise<void>;
  /**
   * Adds checks to the graph that has the summary `checked`, beside those that others have added since. It never undoes
   * a save, not even one that is under way: if another graph is in service, it returns false and changes nothing.
   */
  addChecks(checked: Summary, checks: readonly HeaderCheck[], signal?: AbortSignal): Promise<boolean>;
  /** Tells the store's servers of a failure, or with nothing that it is over. If it cannot be stored, this object keeps it. */
  noteFailedIngest(failure: FailedIngest | undefined): Promise<void>;
  failedIngest(): Promise<FailedIngest | undefined>;
  /** Clears what killed writers have left. A save does so too. */
  tidy(): Promise<void>;
  /**
   * The graph in service now. Cheap when nothing has changed: the same view comes back, so callers may key
   * their caches on it. Throws the `no-graph` error when nothing has been saved.
   */
  view(): Promise<GraphView>;
  close(): Promise<void>;
}

/**
 * One generation of a graph. Ids passed in must have come from the same view. Methods that take several ids answer
 * in the order asked; all other lists are in id order.
 */
export interface GraphView {
  /** Differs between any two saved graphs. */
  readonly generation: string;
  readonly summary: Summary;
  files(ids: readonly number[]): Promise<readonly FileRecord[]>;
  /** The files whose path is `suffix` or ends with `/suffix`. */
  filesEndingWith(suffix: string): Promise<readonly FileRecord[]>;
  selectFiles(filter: FileFilter): Promise<readonly FileRecord[]>;
  units(ids: readonly number[]): Promise<readonly UnitRecord[]>;
  unitsWithStatus(status: UnitStatus): Promise<readonly number[]>;
  /** For each file, the ids of the units that compile it. */
  unitsCompiling(files: readonly number[]): Promise<readonly (readonly number[])[]>;
  includes(ids: readonly number[]): Promise<readonly IncludeRecord[]>;
  /** For each file, the edges that leave it in a direction. */
  includesAt(files: readonly number[], direction: Direction): Promise<readonly (readonly IncludeRecord[])[]>;
  /** For each file, the ids of the files that it reaches, as graph/reach.ts defines it. */
  reach(
    files: readonly number[],
    direction: Direction,
    options: ReachOptions,
  ): Promise<readonly (readonly number[])[]>;
  diagnostics(): Promise<readonly Diagnostic[]>;
  checks(): Promise<readonly HeaderCheck[]>;
  /** Everything, for whole-graph analyses. The same object on every call. */
  snapshot(): Promise<Snapshot>;
}
