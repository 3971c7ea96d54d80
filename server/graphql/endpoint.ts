import { GraphQLError } from "graphql";
import { createLRUCache, createYoga, maskError, type YogaServerInstance } from "graphql-yoga";
import { UserError } from "../../schema/diagnostic.ts";
import type { Store } from "../../store/store.ts";
import type { WithJob } from "../limits.ts";
import { failureText, type Log } from "../log.ts";
import { useExecution } from "./execution.ts";
import { createSchema } from "./schema.ts";
import { useShapeLimits, useSizeLimits } from "./shape-limits.ts";
import { countSteps } from "./steps.ts";

/** Yoga's own caches would keep 1,024 queries each. */
const KEPT_QUERIES = { max: 100 };

/** Each request brings its job, as its server context. */
export function graphqlEndpoint(store: Store, log: Log): YogaServerInstance<WithJob, object> {
  const ignore = (): void => undefined;
  return createYoga<WithJob>({
    schema: countSteps(createSchema()),
    // In the order of their phases: parsing, validation, execution.
    plugins: [useSizeLimits(), useShapeLimits(), useExecution(store)],
    parserAndValidationCache: {
      documentCache: createLRUCache(KEPT_QUERIES),
      errorCache: createLRUCache(KEPT_QUERIES),
    },
    // By default Yoga lets any web page read the answers.
    cors: false,
    graphiql: false,
    landingPage: false,
    multipart: false,
    logging: { debug: ignore, info: ignore, warn: ignore, error: (error) => log(failureText(error)) },
    maskedErrors: { maskError: explainOrMask },
  });
}

/** The user's mistakes are explained; bugs are logged and hidden, whatever NODE_ENV says. */
function explainOrMask(error: unknown, message: string): Error {
  if (!(error instanceof GraphQLError && error.originalError instanceof UserError)) {
    return maskError(error, message, false);
  }
  const { problem, candidates } = error.originalError;
  // Yoga logs an error that comes back as another object.
  Object.assign(error.extensions, {
    code: problem.code,
    remedy: problem.remedy,
    ...(candidates.length > 0 && { candidates }),
  });
  return error;
}
