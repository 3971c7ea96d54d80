// What fields cost, in the steps of limits.ts, besides what metered-view.ts charges for reading the store.
import {
  defaultFieldResolver,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isObjectType,
} from "graphql";
import type { FileFilter } from "../../../schema/selection.ts";
import type { Summary } from "../../../schema/snapshot.ts";
import { BUDGETS } from "../../limits.ts";
import type { Context } from "../context.ts";
import { DEFAULT_PAGE_SIZE, isPage } from "../paging.ts";
import { stepsForEachItem } from "./foresight.ts";
import type { Meter } from "./meter.ts";

type Arguments = Readonly<Record<string, unknown>>;

export interface FieldCost {
  /** The smallest lane in which the field may run, where its steps do not tell how long it can take. */
  readonly lane?: keyof typeof BUDGETS;
  readonly steps?: (graph: Summary, given: Arguments) => number;
}

const passes =
  (count: number, over: "files" | "includes"): FieldCost["steps"] =>
  (graph) =>
    count * graph[over];
const lengthOf = (value: unknown): number =>
  Array.isArray(value) || typeof value === "string" ? value.length : 0;

/** A search of which only the time limit bounds the length, or a run of git. */
const UNBOUNDED: FieldCost = { lane: "costly", steps: passes(1, "includes") };
const MISSING_HEADER_STEPS = 2_000;

/** Every other field costs one step. */
export const FIELD_COSTS: Readonly<Record<string, FieldCost>> = {
  "Query.search": { steps: ({ files }, { text }) => files * (1 + lengthOf(text) / 50) },
  "Query.fileCosts": { steps: passes(1, "files") },
  "Query.folderCosts": { steps: passes(2, "files") },
  "Query.cost": { steps: passes(1 / 2, "files") },
  "Query.cycles": { steps: passes(1, "files") },
  "Query.includeCosts": { steps: passes(1 / 2, "includes") },
  "Query.includesBetween": { steps: passes(1 / 2, "includes") },
  "Query.folderGraph": { steps: passes(1 / 2, "includes") },
  "Query.ambiguousNames": { steps: passes(1, "includes") },
  "Query.shadowingHeaders": { steps: passes(1, "includes") },
  "Query.verdictCounts": { steps: passes(1 / 2, "files") },
  "Query.whatIf": { steps: ({ includes }, { cuts }) => includes * Math.min(20, 1 + lengthOf(cuts) / 4) },
  "Query.missingHeaders": {
    lane: "analysis",
    steps: ({ missing }, { first }) =>
      Math.min(
        BUDGETS.analysis * 2,
        MISSING_HEADER_STEPS * Math.min(missing, Math.abs(Number(first ?? DEFAULT_PAGE_SIZE))),
      ),
  },
  "Query.includesNamed": { steps: ({ files }, { names }) => (files * lengthOf(names)) / 100 },
  "Query.areRead": { lane: "analysis" },
  "Query.chain": { lane: "analysis" },
  "Query.changedFiles": { lane: "analysis", steps: passes(1, "files") },
  "Query.affected": UNBOUNDED,
  "Query.churn": UNBOUNDED,
  "Query.cut": UNBOUNDED,
  "Query.diff": UNBOUNDED,
  "Query.lint": UNBOUNDED,
  "Query.patch": UNBOUNDED,
  "Query.plan": UNBOUNDED,
  "Query.precompileCandidates": UNBOUNDED,
  "Query.unusedHeaders": UNBOUNDED,
  "File.whyMissing": { lane: "analysis" },
  "File.neighbours": { steps: () => 200 },
  "File.tree": { steps: () => 200 },
  "File.expandedBytes": { steps: () => 10 },
  "Include.excerpt": { lane: "analysis", steps: () => 200 },
  "Include.sourceStatus": { lane: "analysis", steps: () => 200 },
  "FileConnection.positionOf": { steps: passes(1 / 50, "files") },
  "IncludeConnection.positionOf": { steps: passes(1 / 50, "includes") },
  "FolderCost.addedBytes": { lane: "costly", steps: passes(1 / 5, "includes") },
  "Loss.headers": { steps: passes(1 / 20, "includes") },
  "Why.chains": { steps: (_, { limit }) => 5 * Math.min(1000, Math.abs(Number(limit))) },
};

/** Makes each field of a schema pay: for its work before that is done, and for its value before that is walked. */
export function chargeFields(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    // All schemas of a process share the types of introspection, so shape.ts charges for those.
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      const cost = FIELD_COSTS[`${type.name}.${field.name}`] ?? {};
      const isRoot = type === schema.getQueryType();
      field.extensions = {
        ...field.extensions,
        leastSteps: 1 + (alwaysWaits(field.resolve) ? WAITING_STEPS : 0),
      };
      field.resolve = charging(field.resolve ?? defaultFieldResolver, cost, isRoot, field.args.length > 0);
    }
  }
  return schema;
}

/** A field that has to wait holds a few kilobytes meanwhile. */
const WAITING_STEPS = 15;

type Resolver = GraphQLFieldResolver<unknown, Context>;

/** Node's `isAsyncFunction` would not know a resolver that the schema's builder has bound. */
function alwaysWaits(resolve: Resolver | undefined): boolean {
  return resolve?.constructor.name === "AsyncFunction";
}

function charging(resolve: Resolver, cost: FieldCost, isRoot: boolean, hasArguments: boolean): Resolver {
  return (parent, given: Arguments, context, info) => {
    const { meter, view } = context;
    if (cost.lane !== undefined) meter.requireBudget(BUDGETS[cost.lane]);
    if (hasArguments) chargeArguments(meter, given, view.summary.files, isRoot);
    return meter.paying(1 + (cost.steps?.(view.summary, given) ?? 0), () => {
      const value = rejectingForThrowing(() => resolve(parent, given, context, info));
      if (!(value instanceof Promise)) return paidFor(meter, value, info);
      meter.spend(WAITING_STEPS);
      return value.then((done) => paidFor(meter, done, info));
    });
  };
}

/** When an item of a list throws, graphql-js drops the promises of those before it, and a rejection of one ends Node. */
function rejectingForThrowing(resolve: () => unknown): unknown {
  try {
    return resolve();
  } catch (error) {
    return Promise.reject(error);
  }
}

function paidFor(meter: Meter, value: unknown, info: GraphQLResolveInfo): unknown {
  if (typeof value === "string")
    return value.length < 100 ? value : meter.paying(value.length / 100, () => value);
  if (typeof value !== "object" || value === null) return value;
  if (!isPage(value)) return meter.paying(lengthOf(value), () => value);
  meter.foresee(value.size * stepsForEachItem(info));
  return meter.paying(value.totalCount / 200, () => value);
}

/** The steps for trying the worst globs that are allowed on one path. */
const WORST_GLOB_STEPS = 150;
/** A field below the root tries its filter on some of the files, as a rule few. */
const USUAL_NEIGHBOURS = 300;

function chargeArguments(meter: Meter, given: Arguments, files: number, isRoot: boolean): void {
  for (const value of Object.values(given)) {
    if (Array.isArray(value)) meter.spend(value.length);
    else if (typeof value === "object" && value !== null) {
      const { include, exclude, verdict }: FileFilter = value;
      const steps = globSteps(include) + globSteps(exclude) + lengthOf(verdict) / 1000;
      meter.requireBudget(Math.min(BUDGETS.costly, steps * files));
      meter.spend(steps * (isRoot ? files : USUAL_NEIGHBOURS));
    }
  }
}

/** For each path. A comma can double what a glob spells out to. */
function globSteps(globs: readonly string[] | null | undefined): number {
  const characters = (globs ?? []).reduce(
    (sum, glob) => sum + glob.length * 2 ** (glob.split(",").length - 1),
    0,
  );
  return Math.min(WORST_GLOB_STEPS, characters / 200);
}
