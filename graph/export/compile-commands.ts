import type { UnitRecord } from "../../schema/snapshot.ts";
import { withSearchFlags } from "../commands/search-flags.ts";
import { isAbsolutePath } from "../paths.ts";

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
