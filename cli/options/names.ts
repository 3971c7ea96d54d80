// Turns the names that a user types into records.
import { existsSync, realpathSync } from "node:fs";
import { sep } from "node:path";
import { fileAt, findFile } from "../../queries/names/file.ts";
import { findUnit } from "../../queries/names/unit.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";

export const FILE_HELP = "a path, or any end of one that no other file has";
export const UNIT_HELP = "only what this unit executed: its id, source or object";

/** A name that leads from the current folder to a file of the graph means that file, as it would in a shell. */
export async function fileNamed(view: GraphView, given: string): Promise<FileRecord> {
  // As copied from a directive.
  const name = given.replace(/^<(.+)>$|^"(.+)"$/s, "$1$2");
  const local = existsSync(name)
    ? await fileAt(view, realpathSync.native(name).replaceAll(sep, "/"))
    : undefined;
  return local ?? findFile(view, name.replaceAll(sep, "/"));
}

export async function pathNamed(view: GraphView, name: string): Promise<string> {
  return (await fileNamed(view, name)).path;
}

export async function unitNamed(view: GraphView, name: string | undefined): Promise<number | undefined> {
  return name === undefined ? undefined : (await findUnit(view, name)).id;
}
