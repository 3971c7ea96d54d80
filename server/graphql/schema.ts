import { makeExecutableSchema } from "@graphql-tools/schema";
import { defaultFieldResolver, type GraphQLSchema } from "graphql";
import { chosenUnit, type UnitChoice } from "../../queries/names/unit.ts";
import { type AnyQuestion, select } from "../../queries/question.ts";
import { QUESTIONS } from "../../queries/table.ts";
import { SDL } from "../../schema/generated/sdl.ts";
import type { Resolvers } from "../generated/resolver-types.ts";
import type { Context } from "./context.ts";
import { pageOf } from "./paging.ts";
import { changeResolvers } from "./resolvers/changes.ts";
import { checkResolvers } from "./resolvers/checks.ts";
import { costResolvers } from "./resolvers/cost.ts";
import { explorerResolvers } from "./resolvers/explorer.ts";
import { hygieneResolvers } from "./resolvers/hygiene.ts";
import { missingResolvers } from "./resolvers/missing.ts";
import { queryResolvers } from "./resolvers/query.ts";
import { recordResolvers } from "./resolvers/records.ts";
import { routeResolvers } from "./resolvers/routes.ts";
import { allFields } from "./steps.ts";

/** These only read records from the store. */
const LOOK_UPS = [queryResolvers, recordResolvers];
const ANALYSES = [
  costResolvers,
  routeResolvers,
  changeResolvers,
  hygieneResolvers,
  checkResolvers,
  missingResolvers,
  explorerResolvers,
];

const QUESTION_FIELDS = Object.entries<AnyQuestion>(QUESTIONS).map(([name, entry]) => ({
  field: entry.field ?? name,
  entry,
}));
const fieldsOf = (groups: readonly Resolvers[]): string[] =>
  groups.flatMap(({ Query, File, Include, Unit }) => Object.keys({ ...Query, ...File, ...Include, ...Unit }));

/** The fields that send a query to the analysis lane and, below, the top-level ones that send it to the slow lane. */
export const ANALYSIS_FIELDS: ReadonlySet<string> = new Set([
  ...QUESTION_FIELDS.map(({ field }) => field).filter((field) => !fieldsOf(LOOK_UPS).includes(field)),
  ...fieldsOf(ANALYSES),
  ...["__schema", "__type"],
]);
export const SLOW_FIELDS: ReadonlySet<string> = new Set(
  QUESTION_FIELDS.flatMap(({ field, entry }) => (entry.isSlow ? field : [])),
);

export function createSchema(): GraphQLSchema {
  const schema = makeExecutableSchema({ typeDefs: SDL, resolvers: [...LOOK_UPS, ...ANALYSES] });
  // A question needs no resolver: its field gets its selection, as a page if it takes `first`.
  for (const { field: name, entry } of QUESTION_FIELDS) {
    const field = schema.getQueryType()?.getFields()[name];
    if (field === undefined) continue;
    const isPaged = field.args.some((argument) => argument.name === "first");
    field.resolve ??= async (_, given, context: Context) => {
      const selection = await select(entry, context, given);
      return isPaged ? pageOf(context.view, selection as unknown[], given) : selection;
    };
  }
  return resolveUnitArguments(schema);
}

/** Wherever a field takes `unit` or `unitName`, its resolver gets as `unit` an id that the graph has. */
function resolveUnitArguments(schema: GraphQLSchema): GraphQLSchema {
  for (const field of allFields(schema).filter(({ args }) => args.some(({ name }) => name === "unitName"))) {
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = async (parent, given: UnitChoice, context, info) => {
      const { view, unitNamed } = context as Context;
      const unit = await chosenUnit(view, given, unitNamed);
      return resolve(parent, { ...given, unit }, context, info);
    };
  }
  return schema;
}
