import { type ExecutionResult, locatedError } from "graphql";
import type { Plugin } from "graphql-yoga";
import { graphReplaced, isGraphReplaced, restartingIfReplaced } from "../../store/replaced.ts";
import type { Store } from "../../store/store.ts";
import { createContext, type Metered } from "./context.ts";

/**
 * Gives a query one view of the graph, and runs it again from its start if that graph is cleared under it, so that
 * no answer is a part or a mix.
 */
export function useOneGeneration(store: Store): Plugin<Metered> {
  return {
    onExecute({ args: { contextValue }, executeFn, setExecuteFn }) {
      const { meter } = contextValue;
      setExecuteFn((args) =>
        restartingIfReplaced(async () => {
          const context = await store.view().then((view) => createContext(store, view, meter), withoutGraph);
          const result: ExecutionResult = await executeFn({ ...args, contextValue: context });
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

/** Fails only the fields that ask for the graph, so that the schema can be read while there is none. */
function withoutGraph(error: unknown): object {
  return {
    get view(): never {
      throw error;
    },
  };
}
