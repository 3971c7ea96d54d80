import { existsSync, type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { entriesOf } from "../../base/host/folders.ts";
import { realPathSoFar, statusOf, withAncestors } from "../../base/host/paths.ts";
import { DATABASE_NAME, FLAGS_NAME, RECORD_NAME, STDIN } from "../../schema/defaults.ts";
import { messageOf, systemCodeOf, UserError } from "../../schema/diagnostic.ts";
import { databaseAdvice } from "./build-systems.ts";

const BUILD_FOLDER = /^[._]?(build|cmake-build|out$|obj|debug$|release$)|[-_.]build$/i;
const DEEPEST_LEVEL = 4;

/**
 * Resolves the user's inputs to files. A folder yields its topmost databases, so that a build's own hides those of its
 * downloaded dependencies, or else the folder itself. With no input, only `cwd` and its build folders are searched.
 */
export function discoverInputs(inputs: readonly string[], cwd: string, asSources = false): string[] {
  if (inputs.length === 0 && asSources) return [cwd];
  const found =
    inputs.length === 0
      ? defaultInputs(cwd)
      : inputs.flatMap((input) => (input === STDIN ? input : filesFor(resolve(cwd, input), asSources)));
  return [...new Map(found.map((path) => [path === STDIN ? path : realPathSoFar(path), path])).values()];
}

function defaultInputs(cwd: string): string[] {
  const found = descriptionsIn(cwd, (name) => BUILD_FOLDER.test(name));
  if (found.length > 0) return found;
  const above = withAncestors(cwd)
    .map((folder) => join(folder, DATABASE_NAME))
    .find((path) => statusOf(path)?.isFile());
  throw new UserError({
    code: "no-database",
    message: `found no ${DATABASE_NAME} in ${cwd}`,
    notes: [
      above === undefined
        ? (databaseAdvice(cwd) ?? "`includemap capture -- BUILD` writes one for any build")
        : `there is one further up: ${above}`,
      "other inputs can be listed under `inputs` in includemap.yaml",
    ],
    remedy: "name a database or a build log, or read the sources alone with `includemap ingest .`",
  });
}

function filesFor(input: string, asSources: boolean): string[] {
  const status = statusOfInput(input);
  const found = status.isDirectory() && !asSources ? descriptionsIn(input, shouldSearch) : [];
  return found.length > 0 ? found : [input];
}

function statusOfInput(input: string): Stats {
  try {
    return statSync(input);
  } catch (error) {
    if (systemCodeOf(error) !== "ENOENT") throw unreadableInput(input, error);
    throw new UserError({
      code: "input-not-found",
      message: `${input} does not exist`,
      remedy: `name a ${DATABASE_NAME}, a build log or a folder`,
    });
  }
}

export function unreadableInput(path: string, error: unknown): UserError {
  return new UserError({
    code: "input-not-read",
    message: `cannot read ${path}: ${messageOf(error)}`,
    remedy: "check that it is a file and that you may read it",
  });
}

function descriptionsIn(top: string, entersFromTop: (name: string) => boolean): string[] {
  const databases = databasesIn(top, entersFromTop);
  if (databases.length > 0) return databases;
  const records = recordsIn(top, entersFromTop);
  const flags = join(top, FLAGS_NAME);
  return records.length === 0 && existsSync(flags) ? [flags] : records;
}

/** A recursive make leaves a record in each of its folders, so one does not hide those below it. */
function recordsIn(folder: string, enters: (name: string) => boolean): string[] {
  const entries = entriesOf(folder);
  const hasRecord = entries.some((entry) => entry.name === RECORD_NAME);
  const below = entries
    .filter((entry) => entry.isDirectory() && (hasRecord ? shouldSearch : enters)(entry.name))
    .flatMap((entry) => recordsIn(join(folder, entry.name), shouldSearch));
  return hasRecord ? [join(folder, RECORD_NAME), ...below] : below;
}

function databasesIn(top: string, entersFromTop: (name: string) => boolean): string[] {
  const search = (folder: string, level: number): string[] => {
    const database = join(folder, DATABASE_NAME);
    const entries = entriesOf(folder);
    const listed = entries.some((entry) => entry.name === DATABASE_NAME);
    if (listed && statusOf(database)?.isFile()) return [database];
    if (level === DEEPEST_LEVEL) return [];
    return entries
      .filter((entry) => entry.isDirectory() || (level === 0 && entry.isSymbolicLink()))
      .filter((entry) => (level === 0 ? entersFromTop : shouldSearch)(entry.name))
      .flatMap((entry) => search(join(folder, entry.name), level + 1));
  };
  return search(top, 0);
}

function shouldSearch(name: string): boolean {
  return BUILD_FOLDER.test(name) || !(name.startsWith(".") || name === "node_modules");
}
