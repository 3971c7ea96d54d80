import { type LostHeader, whatIf } from "../../graph/cost/what-if.ts";
import { unitIds } from "../../graph/unit-set.ts";
import type { GraphView } from "../../store/store.ts";
import { findFile } from "../names/file.ts";
import { findIncludes, type IncludeName } from "../names/include.ts";
import { chosenUnit, describeUnits, type UnitDescription } from "../names/unit.ts";
import { type CutChoices, findCut } from "../questions/cuts.ts";
import { describeIncludes, type IncludeAnswer, type Limited, limited } from "./records.ts";

export interface LostHeaderAnswer {
  readonly path: string;
  /** The ids of the units in which it is lost. */
  readonly units: readonly number[];
  readonly inputBytes: number;
}

export interface WhatIfAnswer {
  readonly cuts: readonly IncludeAnswer[];
  readonly inputBytes: number;
  readonly savedBytes: number;
  /** The units that read less. */
  readonly units: readonly UnitDescription[];
  /** What they no longer read at all. */
  readonly dropped: readonly LostHeaderAnswer[];
  /** How many files lose a header. */
  readonly losingFiles: number;
  /** The first `limit` of those files: the ones that are edited, then by path. */
  readonly losses: readonly { readonly path: string; readonly headers: readonly LostHeaderAnswer[] }[];
}

export async function whatIfAnswer(
  view: GraphView,
  names: readonly IncludeName[],
  options: Limited & Pick<CutChoices, "unit"> = {},
): Promise<WhatIfAnswer> {
  const found = whatIf(
    await view.snapshot(),
    await findIncludes(view, names),
    await chosenUnit(view, options),
  );
  const edited = new Set(found.cuts.map((edge) => edge.from));
  const losses = found
    .losses()
    .sort((left, right) => Number(edited.has(right.file.id)) - Number(edited.has(left.file.id)));
  const lost = ({ file, units, inputBytes }: LostHeader): LostHeaderAnswer => ({
    path: file.path,
    units: unitIds(units),
    inputBytes,
  });
  return {
    cuts: await describeIncludes(view, found.cuts),
    inputBytes: found.inputBytes,
    savedBytes: found.savedBytes,
    units: await describeUnits(view, await view.units(unitIds(found.units))),
    dropped: found.dropped.map(lost),
    losingFiles: losses.length,
    losses: limited(losses, options).map(({ file, headers }) => ({
      path: file.path,
      headers: headers().map(lost),
    })),
  };
}

export interface CutAnswer {
  readonly from: string;
  readonly to: string;
  readonly includes: readonly IncludeAnswer[];
  /** False if the search gave up before it had shown that no smaller set will do. */
  readonly smallest: boolean;
  readonly savedBytes: number;
}

export async function cutAnswer(
  view: GraphView,
  from: string,
  to: string,
  choices: CutChoices = {},
): Promise<CutAnswer> {
  const [start, goal] = [await findFile(view, from), await findFile(view, to)];
  const { includes, smallest } = await findCut(view, start, goal, choices);
  return {
    from: start.path,
    to: goal.path,
    includes: await describeIncludes(view, includes),
    smallest,
    savedBytes: whatIf(await view.snapshot(), includes, choices.unit).savedBytes,
  };
}
