import { GraphQLError } from "graphql";
import type { Meter } from "./meter.ts";

/** The status is 400 only for clients that accept `application/graphql-response+json`, as for an invalid query. */
export function refusal(code: string, message: string, remedy: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code, remedy, http: { status: 400, spec: true } } });
}

/** Only the last lane's reaches the client. */
export function tooCostly(meter: Meter): GraphQLError {
  return refusal(
    "query-too-costly",
    `the query takes more than ${meter.budget()} steps of work`,
    "lists within lists multiply: ask for smaller pages with `first`, or fetch the whole graph from /export",
  );
}
