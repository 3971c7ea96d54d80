import { byId, getOrCreate } from "../../base/collections.ts";
import { MISSING_SUFFIX } from "../../graph/assemble.ts";
import { type PathFilter, pathsMatcher } from "../../graph/filter.ts";
import { countUnits, hasUnit, isReadBy, narrowedTo, unitIds } from "../../graph/unit-set.ts";
import type { FileRecord, IncludeRecord, Summary } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { type Branch, branchesAt, outlineOf } from "../../toolchain/source/outline.ts";
import { pathsById, pathsOf } from "../describe.ts";
import { findDirective } from "../files/source-text.ts";
import type { QueryContext } from "../question.ts";
import { buildFilesAbove, kindOfMissing, type Match, type MissingKind, matchesOf } from "./cause.ts";

/** An `#if` branch on the include path to a missing header. */
export interface Condition extends Branch {
  readonly path: string;
}

/** One directive that asks for a missing header. */
export interface MissingRequest {
  readonly include: IncludeRecord;
  /** A shortest chain that one unit executed, from its source to this directive. */
  readonly chain: readonly IncludeRecord[];
  /** The branches that enclose the chain's directives, outermost first. */
  readonly conditions: readonly Condition[];
}

export interface MissingCause {
  readonly kind: MissingKind;
  readonly reason: string;
  readonly matches: readonly Match[];
  /** False where the root is not on this machine, so that matches and conditions are unknown. */
  readonly sourcesAvailable: boolean;
}

/** By summary, which all views of one graph share. */
const listings = new WeakMap<Summary, Promise<string[]>>();

/** A missing header with some of the directives that ask for it, those of the most units first. */
export interface MissingHeader {
  readonly file: FileRecord;
  readonly includes: readonly IncludeRecord[];
}

/** Pairs missing headers with their directives, filtered by unit and by globs on either file. */
export async function missingHeaders(
  view: GraphView,
  files: readonly FileRecord[],
  { filter, unit }: { readonly filter?: PathFilter | null; readonly unit?: number | null } = {},
): Promise<MissingHeader[]> {
  const lists = await view.includesAt(
    files.map(({ id }) => id),
    "includedBy",
  );
  const pathOf = await pathsById(
    view,
    lists.flat().map(({ from }) => from),
  );
  const matches = pathsMatcher(filter ?? {});
  return files.flatMap((file, index) => {
    const includes = byId(lists, index).filter(
      (include) => isReadBy(include, unit) && matches(file.path, pathOf(include.from)),
    );
    return includes.length === 0 ? [] : { file, includes: mostUnitsFirst(includes) };
  });
}

/** Reads the source tree as it is now. Its list of files is kept for as long as the graph is. */
export async function causeOfMissing(
  { view, checkout }: QueryContext,
  file: FileRecord,
): Promise<MissingCause> {
  const { root } = view.summary;
  const files = await getOrCreate(listings, view.summary, () => checkout.filesUnder(""));
  const includes = byId(await view.includesAt([file.id], "includedBy"), 0);
  const includers = await view.files(includes.map(({ from }) => from));
  const name = file.path.replace(MISSING_SUFFIX, "");
  const matches = matchesOf(name, files, root);
  const spellings = includes.map(({ spelling }) => spelling);
  const buildFiles = new Map(
    buildFilesAbove(pathsOf(includers), files).map((path) => [path, checkout.read(path)?.text ?? ""]),
  );
  const askedBySystem = includers.every(({ system }) => system);
  const guess = kindOfMissing({ name, spellings, matches, files, buildFiles, askedBySystem });
  return { ...guess, matches, sourcesAvailable: files.length > 0 };
}

export async function requestsOf(
  context: QueryContext,
  includes: readonly IncludeRecord[],
  unit?: number | null,
): Promise<MissingRequest[]> {
  const requests: MissingRequest[] = [];
  for (const include of includes) {
    const chain = await chainTo(context.view, include, narrowedTo(include.units, unit));
    const conditions = await Promise.all(chain.map((step) => conditionsOf(context, step)));
    requests.push({ include, chain, conditions: conditions.flat() });
  }
  return requests;
}

export function mostUnitsFirst<Item extends FileRecord | IncludeRecord>(items: readonly Item[]): Item[] {
  return items.toSorted((left, right) => countUnits(right.units) - countUnits(left.units));
}

/** Searches upwards in the first of some units. */
async function chainTo(view: GraphView, last: IncludeRecord, units: UnitSet): Promise<IncludeRecord[]> {
  const [unit] = await view.units(unitIds(units).slice(0, 1));
  if (unit === undefined) return [last];
  const chains = new Map([[last.from, [last]]]);
  for (let level = [last.from]; level.length > 0 && !chains.has(unit.source); ) {
    const edges = (await view.includesAt(level, "includedBy")).flat();
    level = [];
    for (const edge of edges) {
      if (chains.has(edge.from) || !hasUnit(edge.units, unit.id)) continue;
      chains.set(edge.from, [edge, ...(chains.get(edge.to) ?? [])]);
      level.push(edge.from);
    }
  }
  return chains.get(unit.source) ?? [last];
}

/** None where the directive has left its line, since other branches may now enclose it. */
async function conditionsOf({ view, checkout }: QueryContext, include: IncludeRecord): Promise<Condition[]> {
  const file = byId(await view.files([include.from]), 0);
  const siblings = byId(await view.includesAt([file.id], "includes"), 0);
  const text = findDirective(checkout, file, include, siblings);
  if (typeof text === "string" || text.line !== include.line) return [];
  return branchesAt(outlineOf(text.lines.join("\n")), text.line).map((branch) => ({
    path: file.path,
    ...branch,
  }));
}
