import { fileMatcher } from "../../graph/filter.ts";
import { ambiguousNames, type Resolution, shadowingHeaders } from "../../graph/shadowing.ts";
import { countUnits } from "../../graph/unit-set.ts";
import * as takes from "../arguments.ts";
import { describeIncludes, type IncludeAnswer } from "../describe.ts";
import { question } from "../question.ts";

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

export const shadowing = question({
  description:
    "Lists the include names that lead to different files in different places or translation units, and the project's headers that the search path finds in place of a system header.",
  arguments: takes.projectFilter,
  positional: ["filter"],
  async select({ view, checkout }, values) {
    const snapshot = await view.snapshot();
    const matches = fileMatcher(takes.projectFilterOf(values));
    const exists = (path: string): boolean => checkout.statusOf(path) !== undefined;
    return {
      ambiguous: ambiguousNames(snapshot).filter(({ resolutions }) =>
        resolutions.some(({ file }) => matches(file)),
      ),
      shadowing: shadowingHeaders(snapshot, exists).filter(({ file }) => matches(file)),
    };
  },
  async describe(selection, { view }): Promise<ShadowingAnswer> {
    const describe = async ({ file, units, includes }: Resolution): Promise<ResolutionAnswer> => ({
      path: file.path,
      units: countUnits(units),
      includes: await describeIncludes(view, includes),
    });
    return {
      ambiguous: await Promise.all(
        selection.ambiguous.map(async ({ name, resolutions }) => ({
          name,
          resolutions: await Promise.all(resolutions.map(describe)),
        })),
      ),
      shadowing: await Promise.all(
        selection.shadowing.map(async ({ name, hides, wraps, ...found }) => ({
          name,
          hides,
          wraps,
          ...(await describe(found)),
        })),
      ),
    };
  },
});
