import { execute } from "graphql";
import type { Plugin } from "graphql-yoga";

/** Yoga's own executor lists fields in the order in which they resolve. That of graphql-js keeps the query's. */
export function useOrderedExecutor(): Plugin {
  return {
    onExecute({ setExecuteFn }) {
      setExecuteFn(async (args) => {
        const result = await execute(args);
        // Without data, the variables did not fit, and that has the status of an invalid query.
        for (const error of "data" in result ? [] : (result.errors ?? [])) {
          Object.assign(error.extensions, { code: "BAD_REQUEST", http: { status: 400, spec: true } });
        }
        return result;
      });
    },
  };
}
