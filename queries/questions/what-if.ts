import { byId } from "../../base/collections.ts";
import { type LostHeader, whatIf as simulate } from "../../graph/cost/what-if.ts";
import { unitIds } from "../../graph/unit-set.ts";
import type { IncludeRecord } from "../../schema/snapshot.ts";
import * as takes from "../arguments.ts";
import { describeIncludes, type IncludeAnswer } from "../describe.ts";
import { fileNamed } from "../names/file.ts";
import { findIncludes, type IncludeName } from "../names/include.ts";
import { describeUnits, type UnitDescription } from "../names/unit.ts";
import { type Argument, question } from "../question.ts";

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

const cuts: Argument<readonly IncludeName[], IncludeRecord[]> = {
  async read(names, context) {
    const files = await Promise.all(names.map(({ from }) => fileNamed(context, from)));
    return findIncludes(
      context.view,
      names.map((name, index) => ({ ...name, from: byId(files, index).path })),
    );
  },
};

export const whatIf = question({
  description:
    "Estimates what removing some #includes would save, and which files would lose which headers. It edits nothing.",
  arguments: { cuts, unit: takes.unit, limit: takes.limit() },
  positional: ["cuts"],
  select: async ({ view }, values) => simulate(await view.snapshot(), values.cuts, values.unit),
  async describe(found, { view }, { limit }): Promise<WhatIfAnswer> {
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
      losses: losses.slice(0, limit).map(({ file, headers }) => ({
        path: file.path,
        headers: headers().map(lost),
      })),
    };
  },
});
