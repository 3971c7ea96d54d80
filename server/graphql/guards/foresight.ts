// Lists within lists multiply, and a query that paid only as it went would use its whole budget before it was refused.
// The pages of one level are known before any of their items is resolved, and they tell the least that is to come.
import {
  type FieldNode,
  type GraphQLField,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  getNamedType,
  isNonNullType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { getOrCreate } from "../../../base/collections.ts";

type Fragments = GraphQLResolveInfo["fragments"];

const known = new WeakMap<FieldNode, number>();

/** The fewest steps that each item of a page will take, given the field that has the page as its value. */
export function stepsForEachItem({ fieldNodes: [field], returnType, fragments }: GraphQLResolveInfo): number {
  if (field === undefined) return 0;
  return getOrCreate(known, field, () => {
    const itemType = fieldOf(returnType, "nodes")?.type;
    const lists = sureFields(field.selectionSet, fragments).filter(({ name }) => name.value === "nodes");
    return lists.reduce((sum, list) => sum + 1 + stepsBelow(list, itemType, fragments), 0);
  });
}

/** For the fields that are sure to be resolved, and so none below a list or a null. costs.ts sets `leastSteps`. */
function stepsBelow(field: FieldNode, type: GraphQLOutputType | undefined, fragments: Fragments): number {
  return sureFields(field.selectionSet, fragments).reduce((sum, inner) => {
    const { type: innerType, extensions } = fieldOf(type, inner.name.value) ?? {};
    const isOneObject = isNonNullType(innerType) && isObjectType(innerType.ofType);
    return (
      sum + Number(extensions?.leastSteps ?? 0) + (isOneObject ? stepsBelow(inner, innerType, fragments) : 0)
    );
  }, 0);
}

/** Undefined for `__typename`, which costs nothing. */
function fieldOf(
  parent: GraphQLOutputType | undefined,
  name: string,
): GraphQLField<unknown, unknown> | undefined {
  const type = getNamedType(parent);
  return isObjectType(type) ? type.getFields()[name] : undefined;
}

/** One field for each key of the answer, less those that a directive may skip. The schema has no abstract type. */
function sureFields(set: SelectionSetNode | undefined, fragments: Fragments): FieldNode[] {
  const fields = (set?.selections ?? []).flatMap((selection) => {
    if (selection.directives?.length) return [];
    if (selection.kind === Kind.FIELD) return selection;
    const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments[selection.name.value];
    return sureFields(fragment?.selectionSet, fragments);
  });
  return [...new Map(fields.map((field) => [(field.alias ?? field.name).value, field])).values()];
}
