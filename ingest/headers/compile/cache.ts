import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { remember } from "../../../graph/lookup.ts";
import type { CompileError } from "../../../schema/check.ts";

/** What one run of a compiler came to. */
export interface Compiled {
  readonly errors: readonly CompileError[];
  /** Warnings that show a missing include, in a unit without `-Werror`. */
  readonly warnings: readonly CompileError[];
  /** The files that it opened, in order, but for forced includes and what is below them. */
  readonly opened: readonly string[];
}

/** Stored with `opened` as positions in a table of paths. */
type Entry = Omit<Compiled, "opened"> & { readonly digest: string; readonly opened: readonly number[] };

interface CacheFile {
  readonly format: typeof FORMAT;
  readonly paths: string[];
  readonly entries: [string, Entry[]][];
}

const FORMAT = "includemap-check-cache-1";
/** A command gives different results with and without the fixes below it. */
const MOST_RESULTS_A_COMMAND = 4;
const MOST_COMMANDS = 100_000;

/** Results by command, each of which holds while the files that it opened have the same content. */
export class CompileCache {
  readonly #file: string | undefined;
  readonly #paths: string[];
  readonly #positions: Map<string, number>;
  /** The least lately used first. */
  readonly #entries: Map<string, Entry[]>;
  #changed = false;

  /** Without a file it lasts for one run. A file that cannot be used counts as empty. */
  constructor(file: string | undefined) {
    const stored = file === undefined ? undefined : readCacheFile(file);
    this.#file = file;
    this.#paths = stored?.paths ?? [];
    this.#positions = new Map(this.#paths.map((path, position) => [path, position]));
    this.#entries = new Map(stored?.entries);
  }

  get(key: string, digestOf: (paths: readonly string[]) => string): Compiled | undefined {
    const entries = this.#entries.get(key) ?? [];
    for (const { digest, errors, warnings, opened: positions } of entries) {
      const opened = positions.map((position) => this.#paths[position] ?? "");
      if (digestOf(opened) !== digest) continue;
      this.#put(key, entries);
      return { errors, warnings, opened };
    }
    return undefined;
  }

  set(key: string, compiled: Compiled, digest: string): void {
    const opened = compiled.opened.map((path) =>
      remember(this.#positions, path, () => this.#paths.push(path) - 1),
    );
    const entries = [{ ...compiled, opened, digest }, ...(this.#entries.get(key) ?? [])];
    this.#put(key, entries.slice(0, MOST_RESULTS_A_COMMAND));
    this.#changed = true;
  }

  /** Throws if the file cannot be written. */
  save(): void {
    if (this.#file === undefined || !this.#changed) return;
    const content: CacheFile = {
      format: FORMAT,
      paths: this.#paths,
      entries: [...this.#entries].slice(-MOST_COMMANDS),
    };
    const draft = `${this.#file}.${randomUUID()}.tmp`;
    mkdirSync(dirname(this.#file), { recursive: true });
    try {
      writeFileSync(draft, gzipSync(JSON.stringify(content), { level: 1 }));
      renameSync(draft, this.#file);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  #put(key: string, entries: Entry[]): void {
    this.#entries.delete(key);
    this.#entries.set(key, entries);
  }
}

/** gzip's checksum vouches for the rest. */
function readCacheFile(file: string): CacheFile | undefined {
  try {
    const content = JSON.parse(gunzipSync(readFileSync(file)).toString()) as CacheFile;
    return content.format === FORMAT ? content : undefined;
  } catch {
    return undefined;
  }
}
