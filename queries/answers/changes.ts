import { byId } from "../../base/collections.ts";
import { countUnits, unite, unitIds } from "../../graph/unit-set.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { GraphView } from "../../store/store.ts";
import { compileCommandOf, type DatabaseEntry } from "../../toolchain/commands/database.ts";
import { describeUnits, requireUnitId, type UnitDescription } from "../names/unit.ts";
import { affected, type Change } from "../questions/affected.ts";
import { churn } from "../questions/churn.ts";
import { type Limited, limited } from "./records.ts";

export interface AffectedAnswer {
  /** The changed files of the graph. */
  readonly files: readonly string[];
  /** The changed paths that no unit reads. */
  readonly unknown: readonly string[];
  /** The files that, by their names, the build may make from an `unknown` path, such as `a.h` from `a.h.in`. */
  readonly generated: readonly string[];
  readonly sources: readonly string[];
  readonly objects: readonly string[];
  readonly units: readonly UnitDescription[];
  /** Units that may be affected too: they read a `generated` file or one named like an `unknown` one, or were not read whole. */
  readonly uncertain: readonly UnitDescription[];
}

export interface AffectedOptions extends Change {
  /** Only the units whose source meets these conditions. */
  readonly filter?: FileFilter;
  /** Count the uncertain units as affected. */
  readonly withUncertain?: boolean;
}

export async function affectedAnswer(view: GraphView, options: AffectedOptions): Promise<AffectedAnswer> {
  const found = await affected(view, options);
  const wanted = new Set(
    (await view.selectFiles({ ...options.filter, source: true })).map((file) => file.id),
  );
  const describe = async (ids: readonly number[]): Promise<UnitDescription[]> =>
    describeUnits(
      view,
      (await view.units(ids)).filter((unit) => wanted.has(unit.source)),
    );
  const units = await describe(
    unitIds(options.withUncertain ? unite([found.units, found.uncertain]) : found.units),
  );
  return {
    files: found.files.map((file) => file.path),
    unknown: found.unknown,
    generated: found.generated,
    sources: [...new Set(units.map((unit) => unit.source))],
    objects: [...new Set(units.flatMap((unit) => unit.object ?? []))].sort(),
    units,
    uncertain: options.withUncertain ? [] : await describe(unitIds(found.uncertain)),
  };
}

/** The entries of a compile_commands.json for the units with these ids. */
export async function compileCommandsAnswer(
  view: GraphView,
  ids: readonly number[],
): Promise<DatabaseEntry[]> {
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
}

export interface ChurnAnswer {
  readonly path: string;
  readonly commits: number;
  readonly units: number;
  /** The input of those units. */
  readonly rebuildBytes: number;
  /** `commits` times `rebuildBytes`. */
  readonly churnBytes: number;
}

export interface ChurnOptions extends Limited {
  /** A date like `2026-01-31`, or a period like the default, `90 days`. */
  readonly since?: string;
  readonly filter?: FileFilter;
}

export async function churnAnswer(view: GraphView, options: ChurnOptions = {}): Promise<ChurnAnswer[]> {
  const ranked = await churn(view, options.since, options.filter ?? {});
  return limited(ranked, options).map(({ file, commits, churnBytes }) => ({
    path: file.path,
    commits,
    units: countUnits(file.units),
    rebuildBytes: churnBytes / commits,
    churnBytes,
  }));
}
