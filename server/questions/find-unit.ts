import { byId } from "../../graph/lookup.ts";
import { hasPathSuffix } from "../../graph/paths.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { UnitRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";

/** Throws unless the graph has a unit with this id. */
export function requireUnitId(view: GraphView, id: number): number {
  if (Number.isInteger(id) && id >= 0 && id < view.summary.units) return id;
  throw new UserError({
    code: "unknown-unit",
    message: `there is no unit ${id}`,
    remedy: `give an id from 0 to ${view.summary.units - 1}`,
  });
}

export function allUnitIds(view: GraphView): number[] {
  return Array.from({ length: view.summary.units }, (_, id) => id);
}

/** The unit named by its id, or by the end of the path of its source or its object. */
export async function findUnit(view: GraphView, name: string): Promise<UnitRecord> {
  if (/^\d+$/.test(name)) return byId(await view.units([requireUnitId(view, Number(name))]), 0);
  const sources = (await view.filesEndingWith(name)).filter((file) => file.source);
  const exact = sources.filter((file) => file.path === name);
  const compiling = (
    await view.unitsCompiling((exact.length > 0 ? exact : sources).map((file) => file.id))
  ).flat();
  const matches =
    compiling.length > 0
      ? await view.units(compiling)
      : (await view.units(allUnitIds(view))).filter((unit) => hasPathSuffix(unit.object ?? "", name));
  if (matches.length === 1) return byId(matches, 0);
  throw new UserError({
    code: matches.length === 0 ? "unknown-unit" : "ambiguous-unit",
    message: `${matches.length || "no"} units have a source or an object that ends in "${name}"`,
    candidates: (await describeUnits(view, matches)).map(
      ({ id, source, object }) => `${id}: ${object ?? source}`,
    ),
    remedy: "name the unit by its id, as `includemap who FILE --units` shows it",
  });
}

export interface UnitDescription extends Pick<UnitRecord, "id" | "object" | "status"> {
  readonly source: string;
}

export async function describeUnits(
  view: GraphView,
  units: readonly UnitRecord[],
): Promise<UnitDescription[]> {
  const sources = await view.files(units.map((unit) => unit.source));
  return units.map(({ id, object, status }, index) => ({
    id,
    source: byId(sources, index).path,
    object,
    status,
  }));
}
