import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { resolve, sep } from "node:path";
import { compareText, getOrCreate } from "../../base/collections.ts";
import { repositoryAround } from "../../base/host/git.ts";
import { foldersOf, inGraph, isAbsolutePath, nameOf } from "../../base/paths.ts";
import { MISSING_SUFFIX } from "../../graph/assemble.ts";
import { subtract, unite, unitSetOf } from "../../graph/unit-set.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { generatorInputsOfFile } from "../files/generators.ts";

export interface Change {
  /** Files or folders, absolute or from the root. They need not be in the graph. */
  readonly paths?: readonly string[] | null;
  /** A git reference. All that has changed since counts too, committed or not. */
  readonly since?: string | null;
}

export interface Affected {
  /** The changed files of the graph, in path order. */
  readonly files: readonly FileRecord[];
  /** The changed paths that no unit reads. */
  readonly unknown: readonly string[];
  /** The files that, by their names, the build may make from an `unknown` path, such as `a.h` from `a.h.in`. */
  readonly generated: readonly string[];
  /** The units to rebuild. */
  readonly units: UnitSet;
  /** Units that may be affected too: they read a `generated` file or one named like an `unknown` one, or were not read whole. */
  readonly uncertain: UnitSet;
}

export async function affected(view: GraphView, { paths, since }: Change): Promise<Affected> {
  const { root } = view.summary;
  const fromGit = since == null ? [] : await (await repositoryAround(root)).changedSince(since);
  const all = await view.selectFiles({});
  const filesAt = indexOf(all);
  const files = new Map<number, FileRecord>();
  const unknown = new Set<string>();
  for (const changed of [...(paths ?? []), ...fromGit]) {
    const written = inGraph(root, changed).replace(/(?<=.)\/+$/, "");
    const real = await realpath(resolve(root, changed)).catch(() => changed);
    const found = [written, inGraph(root, real.replaceAll(sep, "/"))].flatMap(filesAt);
    for (const file of found) files.set(file.id, file);
    if (found.length === 0) unknown.add(written);
  }
  const units = unite([...files.values()].map((file) => file.units));
  const names = new Set([...unknown].map(nameOf));
  const generated = madeFrom(names, all);
  // A header that is gone may have hidden another of its name, and one that no unit reads may be copied by the build.
  const deleted = new Set(
    [...unknown].filter((path) => !isAbsolutePath(path) && !existsSync(resolve(root, path))).map(nameOf),
  );
  const namesakes = all.filter(
    ({ path, header, system }) => header && (system ? deleted : names).has(nameOf(path)),
  );
  const incomplete = await Promise.all([view.unitsWithStatus("partial"), view.unitsWithStatus("failed")]);
  const doubtful = unitSetOf(files.size + unknown.size > 0 ? incomplete.flat() : []);
  return {
    files: [...files.values()].sort((left, right) => left.id - right.id),
    unknown: [...unknown].sort(compareText),
    generated: generated.map(({ path }) => path),
    units,
    uncertain: subtract(unite([doubtful, ...[...generated, ...namesakes].map((file) => file.units)]), units),
  };
}

function madeFrom(names: ReadonlySet<string>, files: readonly FileRecord[]): FileRecord[] {
  if (names.size === 0) return [];
  return files.filter((file) => generatorInputsOfFile(file).some((name) => names.has(name)));
}

/** Finds the files at or below a path, and the missing headers that a file there would supply. */
function indexOf(files: readonly FileRecord[]): (path: string) => FileRecord[] {
  const [present, missing] = [new Map<string, FileRecord[]>(), new Map<string, FileRecord[]>()];
  for (const file of files) {
    const keys = file.missing
      ? [file.path.replace(MISSING_SUFFIX, "")]
      : [file.path, ...foldersOf(file.path), ...(isAbsolutePath(file.path) ? [] : [""])];
    for (const key of keys) getOrCreate(file.missing ? missing : present, key, () => []).push(file);
  }
  return (path) =>
    present.get(path) ??
    path.split("/").flatMap((_, start, parts) => missing.get(parts.slice(start).join("/")) ?? []);
}
