import { accessSync, constants, existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { makeIgnoredFolder } from "../../base/host/folders.ts";
import { removeDrafts, replaceFile } from "../../base/host/replace-file.ts";
import { withChecks } from "../../graph/checks.ts";
import type { HeaderCheck } from "../../schema/check.ts";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { Snapshot, Summary } from "../../schema/snapshot.ts";
import { type FailureNote, failureNote } from "../failure-note.ts";
import { graphReplaced, isGraphReplaced } from "../replaced.ts";
import type { FailedIngest, GraphView, Store } from "../store.ts";
import { decodeSnapshot, encodeSnapshot } from "./snapshot-file.ts";

const SNAPSHOT_NAME = "graph.snapshot";
const NOTE_NAME = "failed-ingest.json";

/** A snapshot file in a folder, replaced by rename and queried in memory. */
export class EmbeddedStore implements Store {
  readonly location: string;
  readonly #path: string;
  readonly #note: FailureNote;
  #loaded: { stamp: string; view: GraphView } | undefined;

  constructor(folder: string) {
    this.location = folder;
    this.#path = join(folder, SNAPSHOT_NAME);
    const note = join(folder, NOTE_NAME);
    this.#note = failureNote({
      read: () => readFile(note, "utf8").catch(() => undefined),
      write: (text) => (text === undefined ? rm(note) : replaceFile(note, () => text, { durable: false })),
    });
  }

  async save(snapshot: Snapshot, signal?: AbortSignal): Promise<void> {
    const bytes = encodeSnapshot(snapshot);
    await this.#replace(async () => bytes, signal);
  }

  async addChecks(checked: Summary, checks: readonly HeaderCheck[], signal?: AbortSignal): Promise<boolean> {
    try {
      await this.#replace(async () => {
        const view = await this.view();
        if (!isDeepStrictEqual(view.summary, checked)) throw graphReplaced();
        return encodeSnapshot(withChecks(await view.snapshot(), checks));
      }, signal);
      return true;
    } catch (error) {
      if (isGraphReplaced(error)) return false;
      throw error;
    }
  }

  noteFailedIngest(failure: FailedIngest | undefined): Promise<void> {
    return this.#note.noteFailedIngest(failure);
  }

  failedIngest(): Promise<FailedIngest | undefined> {
    return this.#note.failedIngest();
  }

  tidy(): Promise<void> {
    return removeDrafts(this.location, (name) => name === SNAPSHOT_NAME);
  }

  async view(): Promise<GraphView> {
    try {
      const { ino, ctimeMs, size } = await stat(this.#path);
      const stamp = `${ino}:${ctimeMs}:${size}`;
      if (this.#loaded?.stamp !== stamp)
        this.#loaded = { stamp, view: decodeSnapshot(readFileSync(this.#path), this.#path) };
      return this.#loaded.view;
    } catch (error) {
      this.#loaded = undefined;
      throw systemCodeOf(error) === undefined ? error : this.#unreadable(error);
    }
  }

  async close(): Promise<void> {
    this.#loaded = undefined;
  }

  async #replace(make: () => Promise<Buffer>, signal: AbortSignal | undefined): Promise<void> {
    try {
      makeIgnoredFolder(this.location);
      await replaceFile(this.#path, () => {
        signal?.throwIfAborted();
        return make();
      });
    } catch (error) {
      if (signal?.aborted || systemCodeOf(error) === undefined) throw error;
      throw notWritten(this.location, error);
    }
  }

  #unreadable(error: unknown): UserError {
    if (systemCodeOf(error) === "ENOENT") {
      return new UserError({
        code: "no-graph",
        message: `there is no graph in ${this.location}`,
        candidates: storesOneFolderDown(this.location).map((folder) => `--store ${folder}`),
        remedy: "run `includemap ingest` first, or name the store with --store",
      });
    }
    return new UserError({
      code: "bad-store",
      message: `cannot read the graph in ${this.location}: ${messageOf(error)}`,
      remedy: `give --store a readable folder that holds ${SNAPSHOT_NAME}`,
    });
  }
}

/** Fails before minutes of work if the folder is not writable. */
export function requireWritable(folder: string): void {
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    // The dot also catches a path that is a file.
    accessSync(`${nearest}/.`, constants.W_OK);
  } catch (error) {
    throw notWritten(folder, error);
  }
}

function notWritten(folder: string, error: unknown): UserError {
  return new UserError({
    code: "store-not-written",
    message: `cannot write the graph to ${folder}: ${messageOf(error)}`,
    remedy: "make room or allow writing there, or name another folder with --store",
  });
}

/** An ingest run in a build folder leaves its store there. */
function storesOneFolderDown(folder: string): string[] {
  try {
    return readdirSync(dirname(folder))
      .map((name) => join(dirname(folder), name, basename(folder)))
      .filter((other) => existsSync(join(other, SNAPSHOT_NAME)));
  } catch {
    return [];
  }
}
