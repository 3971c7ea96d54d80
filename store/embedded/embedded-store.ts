import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { mkdir, open, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { GraphView, Store } from "../store.ts";
import { columnView } from "./column-view.ts";
import { decodeSnapshot, encodeSnapshot } from "./snapshot-file.ts";

export const SNAPSHOT_NAME = "graph.snapshot";

/** A snapshot file in a folder, replaced by rename and queried in memory. */
export class EmbeddedStore implements Store {
  readonly location: string;
  readonly #path: string;
  #loaded: { stamp: string; view: Promise<GraphView> } | undefined;

  constructor(folder: string) {
    this.location = folder;
    this.#path = join(folder, SNAPSHOT_NAME);
  }

  async save(snapshot: Snapshot): Promise<void> {
    const bytes = encodeSnapshot(snapshot);
    const draft = `${this.#path}.${randomBytes(6).toString("hex")}.tmp`;
    try {
      const created = await mkdir(this.location, { recursive: true });
      if (created !== undefined) await writeFile(join(this.location, ".gitignore"), "*\n");
      await writeDurably(draft, bytes);
      await rename(draft, this.#path);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      throw new UserError({
        code: "store-not-written",
        message: `cannot write the graph to ${this.location}: ${messageOf(error)}`,
        remedy: "make room or allow writing there, or name another folder with --store",
      });
    }
  }

  async view(): Promise<GraphView> {
    try {
      const { ino, mtimeMs, size } = await stat(this.#path);
      const stamp = `${ino}:${mtimeMs}:${size}`;
      if (this.#loaded?.stamp !== stamp) this.#loaded = { stamp, view: this.#load() };
      return await this.#loaded.view;
    } catch (error) {
      this.#loaded = undefined;
      throw systemCodeOf(error) === undefined ? error : this.#unreadable(error);
    }
  }

  async close(): Promise<void> {
    this.#loaded = undefined;
  }

  async #load(): Promise<GraphView> {
    const { columns, checksum } = decodeSnapshot(readFileSync(this.#path), this.#path);
    return columnView(columns, checksum.slice(0, 16));
  }

  #unreadable(error: unknown): UserError {
    if (systemCodeOf(error) === "ENOENT") {
      return new UserError({
        code: "no-graph",
        message: `there is no graph in ${this.location}`,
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

async function writeDurably(path: string, bytes: Buffer): Promise<void> {
  const file = await open(path, "wx");
  try {
    await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}
