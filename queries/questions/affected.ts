import { byId, compareText, getOrCreate } from "../../base/collections.ts";
import { foldersOf, inGraph, isAbsolutePath, nameOf } from "../../base/paths.ts";
import { MISSING_SUFFIX } from "../../graph/assemble.ts";
import { subtract, unite, unitSetOf } from "../../graph/unit-set.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import { compileCommandOf } from "../../toolchain/commands/database.ts";
import * as takes from "../arguments.ts";
import { pathsOf } from "../describe.ts";
import { generatorInputsOfFile } from "../files/generators.ts";
import { fileNamed } from "../names/file.ts";
import { describeUnits, requireUnitId, type UnitDescription, unitsWithSource } from "../names/unit.ts";
import { type Argument, type QueryContext, question } from "../question.ts";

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

export interface AffectedAnswer extends Pick<Affected, "unknown" | "generated"> {
  /** The changed files of the graph. */
  readonly files: readonly string[];
  readonly sources: readonly string[];
  readonly objects: readonly string[];
  readonly units: readonly UnitDescription[];
  readonly uncertain: readonly UnitDescription[];
}

/**
 * Files or folders, absolute or from the root, which need not be in the graph. A name that is typed at a shell must
 * exist, so that a typo is not reported as "nothing to do".
 */
const paths: Argument<readonly string[] | undefined, readonly string[]> = {
  read(names = [], context) {
    const { checkout } = context;
    const pathOf = async (name: string): Promise<string> =>
      checkout.fromWorkingFolder(name)?.given ??
      fileNamed(context, name).then(
        ({ path }) => path,
        (error: unknown) =>
          error instanceof UserError && checkout.fromRoot(name) ? name : Promise.reject(error),
      );
    return checkout.hasWorkingFolder ? Promise.all(names.map(pathOf)) : names;
  },
};

export const affected = question({
  description:
    "Lists the translation units that compile or reach any of some files. Filters choose their sources.",
  arguments: {
    paths,
    /** A git reference. All that has changed since counts too, committed or not. */
    since: takes.optional<string>(),
    filter: takes.filter,
    /** Count the uncertain units as affected. */
    withUncertain: takes.withDefault(false),
  },
  positional: [],
  isSlow: true,
  select: findAffected,
  async describe(found, { view }, { filter, withUncertain }): Promise<AffectedAnswer> {
    const describe = async (set: UnitSet): Promise<UnitDescription[]> =>
      describeUnits(view, await unitsWithSource(view, set, filter));
    const units = await describe(withUncertain ? unite([found.units, found.uncertain]) : found.units);
    return {
      files: pathsOf(found.files),
      unknown: found.unknown,
      generated: found.generated,
      sources: [...new Set(units.map((unit) => unit.source))],
      objects: [...new Set(units.flatMap((unit) => unit.object ?? []))].sort(),
      units,
      uncertain: withUncertain ? [] : await describe(found.uncertain),
    };
  },
});

export const compileCommands = question({
  description: "Gives the entries of a compile_commands.json for the translation units with these ids.",
  arguments: { ids: takes.required<readonly number[]>() },
  positional: ["ids"],
  async select({ view }, { ids }) {
    const units = await view.units(ids.map((id) => requireUnitId(view, id)));
    if (units.some((unit) => unit.arguments.length === 0)) {
      throw new UserError({
        code: "no-commands",
        message: "the graph was read from a file that has no compile commands",
        remedy: "ingest the build's compile commands",
      });
    }
    const sources = await view.files(units.map((unit) => unit.source));
    return units.map((unit, index) => compileCommandOf(view.summary.root, unit, byId(sources, index).path));
  },
});

async function findAffected(
  { view, checkout }: QueryContext,
  { paths, since }: { readonly paths: readonly string[]; readonly since?: string },
): Promise<Affected> {
  const { root } = view.summary;
  const fromGit = since == null ? [] : await (await checkout.repository()).changedSince(since);
  const all = await view.selectFiles({});
  const filesAt = indexOf(all);
  const files = new Map<number, FileRecord>();
  const unknown = new Set<string>();
  for (const changed of [...paths, ...fromGit]) {
    const written = inGraph(root, changed).replace(/(?<=.)\/+$/, "");
    const found = [written, checkout.realPath(changed)].flatMap(filesAt);
    for (const file of found) files.set(file.id, file);
    if (found.length === 0) unknown.add(written);
  }
  const units = unite([...files.values()].map((file) => file.units));
  const names = new Set([...unknown].map(nameOf));
  const generated =
    names.size === 0 ? [] : all.filter((file) => generatorInputsOfFile(file).some((name) => names.has(name)));
  // A deleted header may have hidden another of its name, and one that no unit reads may be copied by the build.
  const deleted = new Set(
    [...unknown].filter((path) => !isAbsolutePath(path) && checkout.statusOf(path) === undefined).map(nameOf),
  );
  const namesakes = all.filter(
    ({ path, header, system }) => header && (system ? deleted : names).has(nameOf(path)),
  );
  const incomplete = await Promise.all([view.unitsWithStatus("partial"), view.unitsWithStatus("failed")]);
  const doubtful = unitSetOf(files.size + unknown.size > 0 ? incomplete.flat() : []);
  return {
    files: [...files.values()].sort((left, right) => left.id - right.id),
    unknown: [...unknown].sort(compareText),
    generated: pathsOf(generated),
    units,
    uncertain: subtract(unite([doubtful, ...[...generated, ...namesakes].map((file) => file.units)]), units),
  };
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
