import { byId } from "../../base/collections.ts";
import { hasPathSuffix } from "../../base/paths.ts";
import { shortDigest } from "../../base/short-digest.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { unitIds } from "../../graph/unit-set.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { FileRecord, UnitRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { GraphView } from "../../store/store.ts";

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

/** The unit named by its id, by its stable name, or by a suffix of its source or object path. */
export async function findUnit(view: GraphView, name: string): Promise<UnitRecord> {
  if (/^\d+$/.test(name)) return byId(await view.units([requireUnitId(view, Number(name))]), 0);
  const [, source, digest] = /^(.+)@([0-9a-f]{8})$/s.exec(name) ?? [];
  if (source !== undefined && digest !== undefined) return findByDigest(view, source, digest);
  const sources = (await view.filesEndingWith(name)).filter((file) => file.source);
  const exact = sources.filter((file) => file.path === name);
  const compiling = await unitsOfSources(view, exact.length > 0 ? exact : sources);
  const matches =
    compiling.length > 0
      ? compiling
      : (await view.units(allUnitIds(view))).filter((unit) => hasPathSuffix(unit.object ?? "", name));
  if (matches.length === 1) return byId(matches, 0);
  throw new UserError({
    code: matches.length === 0 ? "unknown-unit" : "ambiguous-unit",
    message: `${matches.length || "no"} units have a source or an object that ends in "${name}"`,
    candidates: await candidatesAmong(view, matches),
    remedy: "name the unit by its id, as `includemap who FILE --units` shows it",
  });
}

async function findByDigest(view: GraphView, source: string, digest: string): Promise<UnitRecord> {
  const files = (await view.filesEndingWith(source)).filter((file) => file.path === source);
  const siblings = await unitsOfSources(view, files);
  const matches = unitsWithDigest(siblings, digest);
  if (matches.length === 1) return byId(matches, 0);
  throw new UserError({
    code: matches.length === 0 ? "unknown-unit" : "ambiguous-unit",
    message:
      matches.length === 0
        ? `the graph no longer has that unit of ${source}`
        : `that unit of ${source} is now one of ${matches.length}`,
    candidates: await candidatesAmong(view, siblings),
    remedy: "choose another unit, or ask about all",
  });
}

async function unitsOfSources(
  view: GraphView,
  sources: readonly FileRecord[],
): Promise<readonly UnitRecord[]> {
  return view.units((await view.unitsCompiling(sources.map((file) => file.id))).flat());
}

async function candidatesAmong(view: GraphView, units: readonly UnitRecord[]): Promise<string[]> {
  return (await describeUnits(view, units)).map(({ id, source, object }) => `${id}: ${object ?? source}`);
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

export interface UnitChoice {
  readonly unit?: number | null;
  readonly unitName?: string | null;
}

/** The id of the chosen unit, if one is. `find` looks a name up. */
export async function chosenUnit(
  view: GraphView,
  { unit, unitName }: UnitChoice,
  find: (name: string) => Promise<UnitRecord> = (name) => findUnit(view, name),
): Promise<number | undefined> {
  if (unitName == null) return unit == null ? undefined : requireUnitId(view, unit);
  if (unit == null) return (await find(unitName)).id;
  throw new UserError({
    code: "bad-argument",
    message: "both unit and unitName are given",
    remedy: "leave one out",
  });
}

// A unit's id is its position, which the next ingest may give to another. Its name lasts: `SOURCE@DIGEST`. The digest
// is that of its object, so that a change of flags keeps the name. Only where two units of one source share an object,
// or have none, is it that of the whole command.

const ofObject = ({ object }: UnitRecord): string => shortDigest(object ?? "");
const ofCommand = (unit: UnitRecord): string =>
  shortDigest(JSON.stringify([unit.object, unit.directory, unit.arguments, unit.environment]));

/** `siblings` are all units of its source. */
export function nameOfUnit(unit: UnitRecord, source: string, siblings: readonly UnitRecord[]): string {
  const sharesObject = siblings.some((other) => other.id !== unit.id && other.object === unit.object);
  return `${source}@${sharesObject ? ofCommand(unit) : ofObject(unit)}`;
}

/** Several, if another unit now shares its object. Units with the same command count as one. */
function unitsWithDigest(siblings: readonly UnitRecord[], digest: string): UnitRecord[] {
  const exact = siblings.find((unit) => ofCommand(unit) === digest);
  return exact === undefined ? siblings.filter((unit) => ofObject(unit) === digest) : [exact];
}

export async function unitsWithSource(
  view: GraphView,
  set: UnitSet,
  filter: FileFilter,
): Promise<UnitRecord[]> {
  const units = await view.units(unitIds(set));
  const matches = (await view.files(units.map(({ source }) => source))).map(fileMatcher(filter));
  return units.filter((_, index) => matches[index]);
}
