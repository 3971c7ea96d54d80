import { createHash } from "node:crypto";
import { getOrCreate } from "../../base/collections.ts";
import { readCacheFile, writeCacheFile } from "../../base/host/cache-file.ts";
import type { CompileError } from "../../schema/check.ts";
import type { OnProblem, Problem } from "../../schema/diagnostic.ts";

/** The result of one compiler run. */
export interface Compiled {
  readonly errors: readonly CompileError[];
  /** Warnings that show a missing include, in a unit without `-Werror`. */
  readonly warnings: readonly CompileError[];
  /** The files opened, in order, except forced includes and what they include. */
  readonly opened: readonly string[];
  /** Set if the compiler crashed, timed out or did not start. Such a result is never cached. */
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

/** One command has different results as the headers that it reads get fixed. */
const MAX_RESULTS_PER_COMMAND = 6;
const MAX_COMMANDS = 100_000;

/** Results by command. Each is valid while the files that it opened have the same digest. */
export class CompileCache {
  readonly #file: string | undefined;
  readonly #paths: string[];
  readonly #positions: Map<string, number>;
  /** Least recently used first. */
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
    this.#put(key, entries.slice(0, MAX_RESULTS_PER_COMMAND));
    this.#changed = true;
  }

  async save(report: OnProblem): Promise<void> {
    if (this.#file === undefined || !this.#changed) return;
    const content: CacheFile = { paths: this.#paths, entries: [...this.#entries].slice(-MAX_COMMANDS) };
    await writeCacheFile(this.#file, content, report);
  }

  #put(key: string, entries: Entry[]): void {
    this.#entries.delete(key);
    this.#entries.set(key, entries);
  }
}
