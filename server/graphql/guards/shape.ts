import { type DocumentNode, type FieldNode, Kind, type SelectionSetNode } from "graphql";
import type { Plugin } from "graphql-yoga";
import { getOrCreate } from "../../../base/collections.ts";
import { BUDGETS, LIMITS } from "../../limits.ts";
import type { Metered } from "../context.ts";
import { refusal, tooCostly } from "./refusal.ts";

/** Of a selection, with each fragment counted wherever it is spread. */
interface Shape {
  readonly depth: number;
  readonly aliases: number;
  readonly fields: number;
  readonly introspects: boolean;
}

const EMPTY: Shape = { depth: 0, aliases: 0, fields: 0, introspects: false };

const RULES = [
  ["depth", LIMITS.queryDepth, "query-too-deep", "levels", "follow includes with `transitive` or `depth`"],
  ["aliases", LIMITS.queryAliases, "too-many-aliases", "aliases", "split it, or list files with a filter"],
  ["fields", LIMITS.queryFields, "too-many-fields", "fields", "split it"],
] as const;

const INTROSPECTED_FIELD_STEPS = 500;
const LONGEST_VALIDATION_STEPS = 100_000;
/** Fragments add no depth, but a chain of them must not overflow the stack. */
const MOST_NESTED_SELECTIONS = 200;

/** Refuses a query that is too deep or too wide. It comes before validation, whose time grows faster than the query. */
export function useShapeLimits(): Plugin<Metered> {
  return {
    onValidate({ params, context: { meter } }) {
      const document: DocumentNode = params.documentAST;
      const shape = shapeOf(document);
      for (const [measure, limit, code, what, remedy] of RULES) {
        if (shape[measure] > limit) throw refusal(code, `the query has more than ${limit} ${what}`, remedy);
      }
      if (shape.introspects) meter.requireBudget(BUDGETS.analysis);
      // Validation compares the fields of a selection in pairs, until graphql-js gives up.
      const validation = Math.min(LONGEST_VALIDATION_STEPS, (document.tokenCount ?? 0) ** 2 / 10);
      if (!meter.spend(validation + (shape.introspects ? shape.fields * INTROSPECTED_FIELD_STEPS : 0)))
        throw tooCostly(meter);
    },
  };
}

/** Of all operations together. */
function shapeOf({ definitions }: DocumentNode): Shape {
  const fragments = new Map(
    definitions.flatMap((it) =>
      it.kind === Kind.FRAGMENT_DEFINITION ? [[it.name.value, it.selectionSet]] : [],
    ),
  );
  const known = new Map<string, Shape>();
  const ofFragment = (name: string, nesting: number): Shape =>
    getOrCreate(known, name, () => {
      // A fragment that spreads itself is left for validation to refuse.
      known.set(name, EMPTY);
      return ofSelections(fragments.get(name), nesting);
    });
  const ofSelections = (set: SelectionSetNode | undefined, nesting: number): Shape => {
    if (nesting > MOST_NESTED_SELECTIONS) return { ...EMPTY, depth: Infinity };
    return together(
      (set?.selections ?? []).map((selection) => {
        if (selection.kind === Kind.FRAGMENT_SPREAD) return ofFragment(selection.name.value, nesting + 1);
        const inner = ofSelections(selection.selectionSet, nesting + 1);
        return selection.kind === Kind.FIELD ? around(selection, inner) : inner;
      }),
    );
  };
  const operations = definitions.filter((definition) => definition.kind === Kind.OPERATION_DEFINITION);
  return together(operations.map(({ selectionSet }) => ofSelections(selectionSet, 0)));
}

function around({ alias, name }: FieldNode, inner: Shape): Shape {
  return {
    depth: inner.depth + 1,
    aliases: inner.aliases + (alias === undefined ? 0 : 1),
    fields: inner.fields + 1,
    introspects: inner.introspects || name.value === "__schema" || name.value === "__type",
  };
}

function together(shapes: readonly Shape[]): Shape {
  return shapes.reduce(
    (left, right) => ({
      depth: Math.max(left.depth, right.depth),
      aliases: left.aliases + right.aliases,
      fields: left.fields + right.fields,
      introspects: left.introspects || right.introspects,
    }),
    EMPTY,
  );
}
