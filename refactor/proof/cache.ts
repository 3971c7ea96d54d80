import { createHash } from "node:crypto";
import { getOrCreate } from "../../base/collections.ts";
import { readCacheFile, writeCacheFile } from "../../base/host/cache-file.ts";
import type { CompileError } from "../../schema/check.ts";
import type { OnProblem, Problem } from "../../schema/diagnostic.ts";

/** What one run of a compiler came to. */
export interface Compiled {
  readonly errors: readonly CompileError[];
  /** Warnings that show a missing include, in a unit without `-Werror`. */
  readonly warnings: readonly CompileError[];
  /** The files that it opened, in order, but for forced includes and what is below them. */
  readonly opened: readonly string[];
  /** Why the compiler came to no end of its own, if it did not. That says nothing of the source, and is never kept. */
  readonly failure?: Problem;
}

/** Stored with `opened` as positions in a table of paths. */
type Entry = Omit<Compiled, "opened"> & { readonly digest: string; readonly opened: readonly number[] };

interface CacheFile {
  readonly paths: string[];
  readonly entries: [string, Entry[]][];
}

export function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 22);
}

/** A command gives different results with and without the fixes below it. */
const MOST_RESULTS_A_COMMAND = 6;
const MOST_COMMANDS = 100_000;

/** Results by command, each of which holds while the files that it opened have the same digest. */
export class CompileCache {
  readonly #file: string | undefined;
  readonly #paths: string[];
  readonly #positions: Map<string, number>;
  /** The least lately used first. */
  readonly #entries: Map<string, Entry[]>;
  #changed = false;

  /** Without a file it lasts for one run. A file that cannot be used is reported, and counts as empty. */
  static async open(
    { cache: file, fresh }: { readonly cache?: string; readonly fresh?: boolean },
    report: OnProblem,
  ): Promise<CompileCache> {
    return new CompileCache(
      file,
      file === undefined || fresh ? undefined : await readCacheFile(file, report),
    );
  }

  private constructor(file: string | undefined, stored: CacheFile | undefined) {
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
      getOrCreate(this.#positions, path, () => this.#paths.push(path) - 1),
    );
    const entries = [{ ...compiled, opened, digest }, ...(this.#entries.get(key) ?? [])];
    this.#put(key, entries.slice(0, MOST_RESULTS_A_COMMAND));
    this.#changed = true;
  }

  async save(report: OnProblem): Promise<void> {
    if (this.#file === undefined || !this.#changed) return;
    const content: CacheFile = { paths: this.#paths, entries: [...this.#entries].slice(-MOST_COMMANDS) };
    await writeCacheFile(this.#file, content, report);
  }

  #put(key: string, entries: Entry[]): void {
    this.#entries.delete(key);
    this.#entries.set(key, entries);
  }
}
