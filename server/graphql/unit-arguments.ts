import { defaultFieldResolver, type GraphQLSchema, isObjectType } from "graphql";
import { chosenUnit, type UnitChoice } from "../../queries/names/unit.ts";
import type { Context } from "./context.ts";

/** Wherever a field takes `unit` or `unitName`, its resolver gets as `unit` an id that the graph has. */
export function resolveUnitArguments(schema: GraphQLSchema): GraphQLSchema {
  const fields = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) => Object.values(type.getFields()));
  for (const field of fields.filter(({ args }) => args.some(({ name }) => name === "unitName"))) {
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = async (parent, given: UnitChoice, context: Context, info) => {
      const unit = await chosenUnit(context.view, given, context.unitNamed);
      return resolve(parent, { ...given, unit }, context, info);
    };
  }
  return schema;
}
