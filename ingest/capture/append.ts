import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Problem, UserError } from "../../schema/diagnostic.ts";
import type { Entry } from "../../toolchain/commands/database.ts";
import { readDatabase } from "../inputs/database/database.ts";
import { openInput } from "../inputs/readers.ts";
import { compileFinder } from "../inputs/to-compiles.ts";

/** Reads the database to append to. Any bad entry is an error, since rewriting the file would lose it. */
export async function earlierEntries(path: string): Promise<Entry[]> {
  if (!existsSync(path)) return [];
  const report = (problem: Problem): never => {
    throw new UserError({ ...problem, remedy: "fix it, or record into another file with -o" });
  };
  const entries: Entry[] = [];
  for await (const recorded of readDatabase(await openInput(resolve(path)), { report })) {
    const { directory, file, output, arguments: words } = recorded;
    entries.push({ directory, file, output, arguments: words });
  }
  return entries;
}

/** A later compile of the same source and object replaces the earlier one. */
export function appended(earlier: readonly Entry[], later: readonly Entry[]): Entry[] {
  const findCompiles = compileFinder({});
  const keyOf = (entry: Entry): string => {
    const compiles = findCompiles({ ...entry, origin: { path: entry.directory, line: null } });
    const { source = entry.file, object = entry.output } = (Array.isArray(compiles) && compiles[0]) || {};
    return JSON.stringify([
      entry.directory,
      ...[source, object].map((path) => path && resolve(entry.directory, path)),
    ]);
  };
  const renewed = new Set(later.map(keyOf));
  return [...earlier.filter((entry) => !renewed.has(keyOf(entry))), ...later];
}
