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

/** Why `--watch` failed to replace one particular graph. */
export interface FailedIngest {
  readonly graphCreatedAt: string;
  readonly problem: Problem;
}

/** Where one project's graph is kept. */
export interface Store {
  /** For messages. Holds no password. */
  readonly location: string;
  /** Replaces the graph atomically. If `signal` aborts, the old one stays. */
  save(snapshot: Snapshot, signal?: AbortSignal): Promise<void>;
  /**
   * Adds checks to the graph whose summary is `checked`, keeping any added since. It never undoes a save, even one in
   * progress: if another graph is current, it returns false and changes nothing.
   */
  addChecks(checked: Summary, checks: readonly HeaderCheck[], signal?: AbortSignal): Promise<boolean>;
  /** Records a failure for servers to show, or clears it. Kept in memory if it cannot be stored. */
  noteFailedIngest(failure: FailedIngest | undefined): Promise<void>;
  failedIngest(): Promise<FailedIngest | undefined>;
  /** Removes what killed writers left behind. `save` does so too. */
  tidy(): Promise<void>;
  /**
   * The current graph. If nothing has changed, it cheaply returns the same view, so callers may key caches on it.
   * Throws `no-graph` if nothing has been saved.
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
  /** For each file, the ids of the files that it reaches, as `reach` in graph/spread.ts defines it. */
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
