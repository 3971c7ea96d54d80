import { GraphQLError } from "graphql";
import { createYoga, maskError, type YogaServerInstance } from "graphql-yoga";
import { UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import { type Context, createContext } from "./context.ts";
import { EXAMPLE_QUERIES } from "./examples.ts";
import { useOneGeneration } from "./one-generation.ts";
import { createSchema } from "./schema.ts";

export function graphqlEndpoint(store: Store): YogaServerInstance<object, Context> {
  return createYoga({
    schema: createSchema(),
    context: () => createContext(store),
    plugins: [useOneGeneration(store)],
    // By default Yoga lets any web page read the answers.
    cors: false,
    landingPage: false,
    multipart: false,
    logging: "error",
    maskedErrors: { maskError: explainOrMask },
    graphiql: (request) => ({
      title: "includemap GraphQL",
      defaultTabs: EXAMPLE_QUERIES.map((query) => ({ query })),
      // Without this, Yoga's welcome text takes the first tab. With it, a query in the address would be lost.
      ...(!new URL(request.url).searchParams.has("query") && { query: EXAMPLE_QUERIES[0] }),
    }),
    // Yoga's own GraphiQL page loads from a CDN. This one is whole, and at 9 MB is loaded only when asked for.
    renderGraphiQL: async (options) =>
      (await import("@graphql-yoga/render-graphiql")).renderGraphiQL(options),
  });
}

/** The user's mistakes are explained; ours are logged and hidden. */
function explainOrMask(error: unknown, message: string): Error {
  if (!(error instanceof GraphQLError && error.originalError instanceof UserError))
    return maskError(error, message);
  const { problem, candidates } = error.originalError;
  // Yoga logs an error that comes back as another object.
  Object.assign(error.extensions, {
    code: problem.code,
    remedy: problem.remedy,
    ...(candidates.length > 0 && { candidates }),
  });
  return error;
}
