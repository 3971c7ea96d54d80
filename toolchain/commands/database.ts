import { isAbsolutePath } from "../../base/paths.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { UnitRecord } from "../../schema/snapshot.ts";
import type { CompileCommand } from "./command.ts";
import { withSearchFlags } from "./search-flags.ts";
import { affectsIncludes, withVariables } from "./variables.ts";

/** An entry of a compile_commands.json. */
export interface DatabaseEntry {
  readonly directory: string;
  readonly file: string;
  readonly arguments: readonly string[];
  readonly output?: string;
}

/** `source` is the path of the unit's source, as the graph writes it. */
export function compileCommandOf(root: string, unit: UnitRecord, source: string): DatabaseEntry {
  const absolute = (path: string): string =>
    isAbsolutePath(path) ? path : `${root.replace(/\/$/, "")}/${path}`;
  return {
    directory: unit.directory,
    file: absolute(source),
    arguments: withSearchFlags(unit, source).arguments,
    ...(unit.object !== null && { output: absolute(unit.object) }),
  };
}

/** A record that `wrap` wrote names no source. */
export type Entry = Omit<DatabaseEntry, "file"> & { readonly file?: string };

export function entryFor(command: CompileCommand): Entry {
  const { directory, source, object, arguments: words, environment, dialect } = command;
  if (dialect === "preprocessed") {
    throw new UserError({
      code: "no-command",
      message: `${words.at(-1)} is preprocessed text, which does not hold the command that made it`,
      remedy: "give it to `includemap ingest`",
    });
  }
  const kept = environment.filter((variable) => affectsIncludes(variable) || variable.startsWith("PATH="));
  return { directory, file: source, output: object ?? undefined, arguments: withVariables(kept, words) };
}

/** The text of a compile_commands.json, with one entry a line. */
export function* databaseText(entries: readonly Entry[]): Generator<string> {
  yield "[";
  for (const [index, entry] of entries.entries()) yield `${index === 0 ? "" : ","}\n${JSON.stringify(entry)}`;
  yield "\n]\n";
}
