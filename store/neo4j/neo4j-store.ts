import { isDeepStrictEqual } from "node:util";
import { withChecks } from "../../graph/checks.ts";
import type { HeaderCheck } from "../../schema/check.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { Snapshot, Summary } from "../../schema/snapshot.ts";
import { type FailureNote, failureNote } from "../failure-note.ts";
import { restartingIfReplaced } from "../replaced.ts";
import type { FailedIngest, GraphView, Store } from "../store.ts";
import type { Address } from "./address.ts";
import { clearLeftovers } from "./clear.ts";
import { cypherView } from "./cypher-view.ts";
import { Database } from "./database.ts";
import { isQueryFailure } from "./failures.ts";
import {
  abandon,
  beginGeneration,
  currentGeneration,
  type Generation,
  noteStorageOf,
  projectsWithGraph,
  switchTo,
} from "./generations.ts";
import { loadGeneration } from "./load.ts";
import { migrate } from "./migrations.ts";

/** How long running requests get before a replaced graph is deleted. */
const GRACE_MS = 10_000;

/** One project in a Neo4j database. generations.ts tells how its graph is replaced. */
export class Neo4jStore implements Store {
  readonly location: string;
  readonly #project: string;
  readonly #database: Database;
  readonly #note: FailureNote;
  #view: GraphView | undefined;
  #clearingDue: NodeJS.Timeout | undefined;
  #clearing: Promise<void> = Promise.resolve();

  constructor(address: Address) {
    this.location = address.location;
    this.#project = address.project;
    this.#database = new Database(address);
    this.#note = failureNote(noteStorageOf(this.#database, this.#project));
  }

  /** A save that a later one overtakes succeeds, as if it had been replaced at once. */
  async save(snapshot: Snapshot, signal?: AbortSignal): Promise<void> {
    await this.#load(snapshot, undefined, signal);
  }

  async addChecks(checked: Summary, checks: readonly HeaderCheck[], signal?: AbortSignal): Promise<boolean> {
    // Retries only when another writer has succeeded.
    for (;;) {
      const { base, snapshot } = await restartingIfReplaced(async () => {
        const base = await this.#current();
        const isChecked = isDeepStrictEqual(base.summary, checked);
        return { base, snapshot: isChecked ? await this.#viewOf(base).snapshot() : undefined };
      });
      if (snapshot === undefined) return false;
      if (await this.#load(withChecks(snapshot, checks), base, signal)) return true;
    }
  }

  noteFailedIngest(failure: FailedIngest | undefined): Promise<void> {
    return this.#note.noteFailedIngest(failure);
  }

  failedIngest(): Promise<FailedIngest | undefined> {
    return this.#note.failedIngest();
  }

  async tidy(): Promise<void> {
    this.#clearSoon();
  }

  async view(): Promise<GraphView> {
    return this.#viewOf(await this.#current());
  }

  async close(): Promise<void> {
    if (this.#clearingDue !== undefined) this.#clear();
    await this.#clearing;
    await this.#database.close();
  }

  /** Returns whether the graph became current. */
  async #load(
    snapshot: Snapshot,
    base: Generation | undefined,
    signal: AbortSignal | undefined,
  ): Promise<boolean> {
    const database = this.#database;
    const project = this.#project;
    await migrate(database, this.location);
    const generation = await beginGeneration(database, project, snapshot, base);
    try {
      const isWhole = await loadGeneration(database, { project, generation }, snapshot, signal);
      const isCurrent = isWhole && (await switchTo(database, project, generation));
      this.#clearSoon();
      return isCurrent;
    } catch (error) {
      if (!isQueryFailure(error) && error !== signal?.reason) throw error;
      await abandon(database, generation).catch(leaveForLater);
      this.#clearSoon();
      throw error;
    }
  }

  async #current(): Promise<Generation> {
    const generation = await currentGeneration(this.#database, this.#project, this.location);
    if (generation === undefined) {
      throw new UserError({
        code: "no-graph",
        message: `there is no graph in ${this.location}`,
        candidates: (await projectsWithGraph(this.#database)).map((name) => `--project ${name}`),
        remedy: "run `includemap ingest` with this store first, or name another project with --project",
      });
    }
    return generation;
  }

  #viewOf(generation: Generation): GraphView {
    if (this.#view?.generation !== generation.id) this.#view = cypherView(this.#database, generation);
    return this.#view;
  }

  #clearSoon(): void {
    this.#clearingDue ??= setTimeout(() => this.#clear(), GRACE_MS).unref();
  }

  #clear(): void {
    clearTimeout(this.#clearingDue);
    this.#clearingDue = undefined;
    this.#clearing = this.#clearing
      .then(() => clearLeftovers(this.#database, this.#project))
      .catch(leaveForLater);
  }
}

/** The current graph is intact, and the next save retries the cleanup. */
function leaveForLater(error: unknown): void {
  if (!(error instanceof UserError)) throw error;
}
