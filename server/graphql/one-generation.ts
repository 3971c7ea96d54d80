import { type ExecutionResult, locatedError } from "graphql";
import type { Plugin } from "graphql-yoga";
import { graphReplaced, isGraphReplaced, restartingIfReplaced } from "../../store/replaced.ts";
import type { Store } from "../../store/store.ts";
import { createContext } from "./context.ts";

/** Runs a query again from its start if its graph was cleared under it, so that no answer is a part or a mix. */
export function useOneGeneration(store: Store): Plugin {
  return {
    onExecute({ executeFn, setExecuteFn }) {
      setExecuteFn((args) =>
        restartingIfReplaced(async () => {
          const contextValue = { ...args.contextValue, ...createContext(store) };
          const result = (await executeFn({ ...args, contextValue })) as ExecutionResult;
          if (result.errors?.some((error) => isGraphReplaced(error.originalError))) throw graphReplaced();
          return result;
        }).catch((error: unknown) => {
          if (!isGraphReplaced(error)) throw error;
          return { errors: [locatedError(error, undefined)] };
        }),
      );
    },
  };
}
