import { fileMatcher } from "../../graph/filter.ts";
import { visitAround, wayBack } from "../../graph/neighbours.ts";
import { unitSetOf } from "../../graph/unit-set.ts";
import type { Direction, FileFilter } from "../../schema/selection.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { requireWithin } from "../arguments.ts";
import { fileAt } from "../names/file.ts";

export interface Neighbour {
  readonly file: FileRecord;
  readonly distance: number;
  /** Positions in the list. */
  readonly via: readonly number[];
  readonly bridgedFrom: number | null;
  readonly furtherCount: number;
}

export interface Scope {
  readonly filter?: FileFilter | null;
  readonly unit?: number | null;
}

interface NeighbourOptions extends Scope {
  readonly depth?: number | null;
  readonly expand?: readonly string[] | null;
}

/** What a filter lets through, and how many items it does not. */
export interface Filtered<Item> {
  readonly items: readonly Item[];
  readonly hiddenCount: number;
  /** Of their files, each once. */
  readonly hiddenPaths: readonly string[];
}

/** The units whose paths are followed from a file. */
export function unitsFrom(start: FileRecord, unit: number | null | undefined): UnitSet {
  return unit == null ? start.units : unitSetOf([unit]);
}

/** The file, then those around it by distance and path. */
export async function neighboursOf(
  view: GraphView,
  start: FileRecord,
  direction: Direction,
  { depth, expand, filter, unit }: NeighbourOptions,
): Promise<Filtered<Neighbour>> {
  requireWithin("depth", depth, 0);
  const named = await Promise.all((expand ?? []).map((path) => fileAt(view, path)));
  const expanded = new Set(named.map((file) => file?.id));
  const visits = await visitAround(start.id, unitsFrom(start, unit), {
    direction,
    opens: (file, steps) => steps < (depth ?? Infinity) || expanded.has(file),
    edgesAt: (files) => view.includesAt(files, direction),
  });

  const seen = new Set([start.id, ...[...visits.values()].flatMap(({ next }) => [...next])]);
  const matches = fileMatcher(filter ?? {});
  const files = await view.files([...seen]);
  const shown = new Map(
    files.filter((file) => file.id === start.id || matches(file)).map((file) => [file.id, file]),
  );
  const listed = [...shown.values()]
    .flatMap((file) => {
      const visit = visits.get(file.id);
      return visit === undefined ? [] : [{ file, visit }];
    })
    .sort((left, right) => left.visit.distance - right.visit.distance || left.file.id - right.file.id);
  const positions = new Map(listed.map(({ file }, position) => [file.id, position]));
  const positionsOf = (ids: Iterable<number>): number[] => [...ids].flatMap((id) => positions.get(id) ?? []);

  const items = listed.map(({ file, visit }) => {
    const direct = visit.arrivals[0] === undefined || shown.has(visit.arrivals[0].from);
    return {
      file,
      distance: visit.distance,
      via: positionsOf(visit.via).sort((left, right) => left - right),
      bridgedFrom: direct ? null : (positionsOf(wayBack(visits, visit))[0] ?? null),
      furtherCount: [...visit.next].filter((id) => shown.has(id)).length,
    };
  });
  const hiddenPaths = files.filter(({ id }) => visits.has(id) && !shown.has(id)).map(({ path }) => path);
  return { items, hiddenCount: hiddenPaths.length, hiddenPaths };
}
