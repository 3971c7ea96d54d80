// Lists within lists multiply, and how long they are cannot be told from a query. So its work is counted as it runs: a
// step for each field and for each item of a list. Whatever else it does is bounded by a worker's time and memory.
import {
  defaultFieldResolver,
  GraphQLError,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isObjectType,
} from "graphql";
import type { GraphView } from "../../store/store.ts";
import type { Job, WithJob } from "../limits.ts";
import { isPage } from "./paging.ts";

/** An asynchronous field holds a few kilobytes meanwhile. */
const WAITING_STEPS = 15;
/** Counting this many items of a list is one step. */
const COUNTED_IN_A_STEP = 200;

/** Whether the budget still holds. */
function spend(job: Job, steps: number): boolean {
  job.steps += steps;
  return job.steps <= job.budget;
}

export function tooCostly({ budget }: Job): GraphQLError {
  return refusal(
    "query-too-costly",
    `the query takes more than ${budget} steps of work`,
    "lists within lists multiply: ask for smaller pages with `first`, or fetch the whole graph from /export",
  );
}

/** Makes each field of a schema count. Once the budget is spent, lists end and other fields fail. */
export function countSteps(schema: GraphQLSchema): GraphQLSchema {
  for (const field of allFields(schema)) field.resolve = counting(field.resolve ?? defaultFieldResolver);
  return schema;
}

/** Leaves out the introspection types, which all schemas of a process share. */
export function allFields(schema: GraphQLSchema): GraphQLField<object, WithJob>[] {
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter(({ name }) => !name.startsWith("__"))
    .flatMap((type) => Object.values(type.getFields()));
}

type Resolver = GraphQLFieldResolver<object, WithJob>;

function counting(resolve: Resolver): Resolver {
  return (parent, given, context, info) => {
    const { job } = context;
    try {
      // A page is counted before it is loaded.
      const isPageList = info.fieldName === "nodes" && isPage(parent);
      if (!spend(job, isPageList ? 1 + parent.size : 1))
        return isPageList ? [] : Promise.reject(tooCostly(job));
      const counted = (value: unknown): unknown => {
        if (isPage(value)) spend(job, value.totalCount / COUNTED_IN_A_STEP);
        return Array.isArray(value) ? withinBudget(value, job, isPageList ? 0 : 1) : value;
      };
      const value = resolve(parent, given, context, info);
      if (!(value instanceof Promise)) return counted(value);
      spend(job, WAITING_STEPS);
      return value.then(counted);
    } catch (error) {
      // When an item of a list throws, graphql-js drops the promises of those before it, and a rejection of one ends Node.
      return Promise.reject(error);
    }
  };
}

function* withinBudget(items: readonly unknown[], job: Job, stepsEach: number): Generator<unknown> {
  for (const item of items) {
    if (!spend(job, stepsEach)) return;
    yield item;
  }
}

/** The server's own process has no time limit, so there a search of the graph is charged up front for all of it. */
export function withCountedSearches(view: GraphView, job: Job): GraphView {
  const paying = async <Result>(searches: number, work: () => Promise<Result>): Promise<Result> => {
    if (!spend(job, (searches * (view.summary.files + view.summary.includes)) / 20)) throw tooCostly(job);
    return work();
  };
  return {
    ...view,
    reach: (files, ...way) => paying(files.length, () => view.reach(files, ...way)),
    selectFiles: (filter) => paying(1, () => view.selectFiles(filter)),
  };
}

/** The status is 400 only for clients that accept `application/graphql-response+json`, as for an invalid query. */
export function refusal(code: string, message: string, remedy: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code, remedy, http: { status: 400, spec: true } } });
}
