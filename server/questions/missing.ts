import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { byId, remember } from "../../graph/lookup.ts";
import {
  buildFilesAbove,
  kindOfMissing,
  type Match,
  type MissingKind,
  matchesOf,
} from "../../graph/repairs/missing.ts";
import { type Branch, branchesAt, outlineOf } from "../../graph/source/outline.ts";
import { countUnits, hasUnit, unitIds } from "../../graph/unit-set.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { filesUnder } from "./tree-files.ts";

/** An `#if` branch on the way to a missing header. */
export interface Condition extends Branch {
  readonly path: string;
}

/** One directive that asks for a missing header. */
export interface MissingRequest {
  readonly include: IncludeRecord;
  /** A shortest chain that one unit executed, from its source to this directive. */
  readonly chain: readonly IncludeRecord[];
  /** What the directives of the chain stand under, outermost first. */
  readonly conditions: readonly Condition[];
}

export interface MissingHeader {
  readonly file: FileRecord;
  readonly kind: MissingKind;
  readonly reason: string;
  readonly matches: readonly Match[];
  /** False where the root is not on this machine, so that matches and conditions are unknown. */
  readonly sourcesAvailable: boolean;
  /** Those of the most units first. */
  readonly requests: readonly MissingRequest[];
}

const listings = new WeakMap<GraphView, Promise<string[]>>();

/** The headers that were asked for and not found, those of the most units first. */
export async function missingFiles(view: GraphView): Promise<FileRecord[]> {
  return widestFirst(await view.selectFiles({ missing: true, header: true }));
}

/** Reads the source tree as it is now. Its list of files is kept for as long as the graph is. */
export async function explainMissing(view: GraphView, file: FileRecord): Promise<MissingHeader> {
  const { root } = view.summary;
  const files = await remember(listings, view, () => filesUnder(root));
  const includes = widestFirst(byId(await view.includesAt([file.id], "includedBy"), 0));
  const askers = await view.files(includes.map(({ from }) => from));
  const name = file.path.replace(/ \(missing\)$/, "");
  const matches = matchesOf(name, files, root);
  const spellings = includes.map(({ spelling }) => spelling);
  const buildFiles = new Map<string, string>();
  for (const path of buildFilesAbove(
    askers.map((asker) => asker.path),
    files,
  )) {
    buildFiles.set(path, await textAt(resolve(root, path)));
  }
  const requests: MissingRequest[] = [];
  for (const include of includes) {
    const chain = await chainTo(view, include);
    const conditions = await Promise.all(chain.map((step) => conditionsOf(view, step)));
    requests.push({ include, chain, conditions: conditions.flat() });
  }
  return {
    file,
    ...kindOfMissing({
      name,
      spellings,
      matches,
      files,
      buildFiles,
      askedBySystem: askers.every(({ system }) => system),
    }),
    matches,
    sourcesAvailable: files.length > 0,
    requests,
  };
}

function widestFirst<Item extends FileRecord | IncludeRecord>(items: readonly Item[]): Item[] {
  return items.toSorted((left, right) => countUnits(right.units) - countUnits(left.units));
}

/** Searches upwards in the first unit that executed the directive. */
async function chainTo(view: GraphView, last: IncludeRecord): Promise<IncludeRecord[]> {
  const [unit] = await view.units(unitIds(last.units).slice(0, 1));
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

async function conditionsOf(view: GraphView, { from, line }: IncludeRecord): Promise<Condition[]> {
  if (line === null) return [];
  const { path } = byId(await view.files([from]), 0);
  const source = await textAt(resolve(view.summary.root, path));
  return branchesAt(outlineOf(source), line).map((branch) => ({ path, ...branch }));
}

/** Empty for a file that is gone, and for a pipe or a device, which would block. */
async function textAt(path: string): Promise<string> {
  try {
    return (await stat(path)).isFile() ? await readFile(path, "latin1") : "";
  } catch {
    return "";
  }
}
