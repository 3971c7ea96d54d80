import type { PathFilter } from "../../graph/filter.ts";
import { countUnits } from "../../graph/unit-set.ts";
import type { IncludeRecord } from "../../schema/snapshot.ts";
import * as takes from "../arguments.ts";
import { pathsById } from "../describe.ts";
import {
  type Condition,
  causeOfMissing,
  type MissingCause,
  type MissingHeader,
  missingHeaders,
  mostUnitsFirst,
  requestsOf,
} from "../missing/missing.ts";
import { type QueryContext, question } from "../question.ts";

interface Step {
  readonly path: string;
  readonly line: number | null;
  readonly spelling: string;
}

export interface MissingAnswer extends MissingCause {
  readonly path: string;
  readonly units: number;

  readonly requests: readonly (Step & {
    readonly units: number;
    readonly chain: readonly Step[];
    readonly conditions: readonly Condition[];
  })[];
}

export const missing = question({
  description:
    "For each header that was not found: which file asked for it and under which #if, what kind of header it seems to be, and the -I that would find a file of that path.",
  arguments: {
    /** For the names of the headers. */
    filter: takes.withDefault<PathFilter>({}),
    /** For the directives: the including file or the name must be included, and neither excluded. */
    directives: takes.optional<PathFilter>(),
    unit: takes.unit,
  },
  positional: ["filter"],
  field: "missingHeaders",
  async select({ view }, { filter: { include, exclude }, directives, unit }) {
    const files = await view.selectFiles({ include, exclude, missing: true, header: true });
    return missingHeaders(view, mostUnitsFirst(files), { filter: directives, unit });
  },
  describe: (headers, context, { unit }) =>
    Promise.all(headers.map((each) => describeMissing(context, each, unit))),
});

async function describeMissing(
  context: QueryContext,
  { file, includes }: MissingHeader,
  unit?: number,
): Promise<MissingAnswer> {
  const cause = await causeOfMissing(context, file);
  const requests = await requestsOf(context, includes, unit);
  const pathOf = await pathsById(
    context.view,
    requests.flatMap(({ chain }) => chain.map(({ from }) => from)),
  );
  const stepOf = ({ from, line, spelling }: IncludeRecord): Step => ({ path: pathOf(from), line, spelling });
  return {
    path: file.path,
    units: countUnits(file.units),
    ...cause,
    requests: requests.map(({ include, chain, conditions }) => ({
      ...stepOf(include),
      units: countUnits(include.units),
      chain: chain.map(stepOf),
      conditions,
    })),
  };
}
