import {
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  Kind,
  type SelectionSetNode,
  type Source,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import { getOrCreate } from "../../base/collections.ts";
import { LANES, LIMITS, type WithJob } from "../limits.ts";
import { ANALYSIS_FIELDS, SLOW_FIELDS } from "./schema.ts";
import { refusal } from "./steps.ts";

/** Of a selection, with each fragment counted wherever it is spread. */
interface Shape {
  readonly depth: number;
  readonly aliases: number;
  readonly fields: number;
  /** Whether it has more than look-ups at any depth, and whether it has a slow question at its top. */
  readonly analyses: boolean;
  readonly isSlow: boolean;
}

const EMPTY: Shape = { depth: 0, aliases: 0, fields: 0, analyses: false, isSlow: false };

const RULES = [
  ["depth", LIMITS.queryDepth, "query-too-deep", "levels", "follow includes with `transitive` or `depth`"],
  ["aliases", LIMITS.queryAliases, "too-many-aliases", "aliases", "split it, or list files with a filter"],
  ["fields", LIMITS.queryFields, "too-many-fields", "fields", "split it"],
] as const;

/** Validation compares the fields of a selection in pairs, so a longer query is validated in a worker. */
const MAX_LOOK_UP_TOKENS = 450;
/** Fragments add no depth, but a chain of them must not overflow the stack. */
const MAX_NESTED_SELECTIONS = 200;

/** Refuses a query that is too deep or too wide, or that belongs in a later lane. It comes before validation. */
export function useShapeLimits(): Plugin<WithJob> {
  return {
    onValidate({ params, context: { job } }) {
      const document: DocumentNode = params.documentAST;
      const shape = shapeOf(document);
      for (const [measure, limit, code, what, remedy] of RULES) {
        if (shape[measure] > limit) throw refusal(code, `the query has more than ${limit} ${what}`, remedy);
      }
      const isLookUp = !shape.analyses && (document.tokenCount ?? 0) <= MAX_LOOK_UP_TOKENS;
      const lane = shape.isSlow ? "slow" : isLookUp ? "lookUp" : "analysis";
      if (LANES.indexOf(lane) <= LANES.indexOf(job.lane)) return;
      job.needs = lane;
      throw new GraphQLError("the query belongs in a worker");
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
    if (nesting > MAX_NESTED_SELECTIONS) return { ...EMPTY, depth: Infinity };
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

function around({ alias, name, arguments: given = [] }: FieldNode, inner: Shape): Shape {
  return {
    depth: inner.depth + 1,
    aliases: inner.aliases + (alias === undefined ? 0 : 1),
    fields: inner.fields + 1,
    // A filter's globs can take long.
    analyses:
      inner.analyses || ANALYSIS_FIELDS.has(name.value) || given.some((each) => each.name.value === "filter"),
    isSlow: SLOW_FIELDS.has(name.value),
  };
}

function together(shapes: readonly Shape[]): Shape {
  return shapes.reduce(
    (left, right) => ({
      depth: Math.max(left.depth, right.depth),
      aliases: left.aliases + right.aliases,
      fields: left.fields + right.fields,
      analyses: left.analyses || right.analyses,
      isSlow: left.isSlow || right.isSlow,
    }),
    EMPTY,
  );
}

/** Refuses a query whose text is too long, without parsing more of it than is allowed. */
export function useSizeLimits(): Plugin {
  return {
    onParse({ params, parseFn, setParseFn }) {
      if (String(params.source).length > LIMITS.queryCharacters)
        throw tooLong(LIMITS.queryCharacters, "characters");
      setParseFn((source: string | Source) => {
        try {
          return parseFn(source, { maxLexicalTokens: LIMITS.queryTokens });
        } catch (error) {
          // The parser recurses into each bracket.
          if (error instanceof RangeError)
            throw refusal("query-too-deep", "the query is too deep to parse", "flatten it");
          const isOver = error instanceof GraphQLError && error.message.endsWith("tokens. Parsing aborted.");
          throw isOver ? tooLong(LIMITS.queryTokens, "tokens") : error;
        }
      });
    },
  };
}

function tooLong(limit: number, what: string): GraphQLError {
  return refusal(
    "query-too-long",
    `the query has more than ${limit} ${what}`,
    "pass long texts and lists as variables, or split the query",
  );
}
