import type { Resolution } from "../../graph/shadowing.ts";
import { countUnits } from "../../graph/unit-set.ts";
import type { FileFilter } from "../../schema/selection.ts";
import type { GraphView } from "../../store/store.ts";
import { cyclesThrough } from "../questions/cycles.ts";
import { findAmbiguousNames, findShadowingHeaders } from "../questions/shadowing.ts";
import { type ChainAnswer, describeChains, describeIncludes, type IncludeAnswer } from "./records.ts";

/** By default, the cycles through a file of the project. */
export async function cyclesAnswer(view: GraphView, filter: FileFilter = {}): Promise<ChainAnswer[]> {
  return describeChains(
    view,
    cyclesThrough(await view.snapshot(), { ...filter, system: filter.system ?? false }),
  );
}

export interface ResolutionAnswer {
  readonly path: string;
  readonly units: number;
  readonly includes: readonly IncludeAnswer[];
}

export interface ShadowingAnswer {
  readonly ambiguous: readonly { readonly name: string; readonly resolutions: readonly ResolutionAnswer[] }[];
  readonly shadowing: readonly (ResolutionAnswer & {
    readonly name: string;
    readonly hides: string | null;
    readonly wraps: boolean;
  })[];
}

/** By default, the names that lead to a file of the project. */
export async function shadowingAnswer(view: GraphView, given: FileFilter = {}): Promise<ShadowingAnswer> {
  const snapshot = await view.snapshot();
  const filter = { ...given, system: given.system ?? false };
  const describe = async ({ file, units, includes }: Resolution): Promise<ResolutionAnswer> => ({
    path: file.path,
    units: countUnits(units),
    includes: await describeIncludes(view, includes),
  });
  return {
    ambiguous: await Promise.all(
      findAmbiguousNames(snapshot, filter).map(async ({ name, resolutions }) => ({
        name,
        resolutions: await Promise.all(resolutions.map(describe)),
      })),
    ),
    shadowing: await Promise.all(
      findShadowingHeaders(snapshot, filter).map(async ({ name, hides, wraps, ...found }) => ({
        name,
        hides,
        wraps,
        ...(await describe(found)),
      })),
    ),
  };
}
