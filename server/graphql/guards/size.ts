import { GraphQLError, type Source } from "graphql";
import type { Plugin } from "graphql-yoga";
import { LIMITS } from "../../limits.ts";
import { refusal } from "./refusal.ts";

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
