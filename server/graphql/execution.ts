import { execute, locatedError } from "graphql";
import type { Plugin } from "graphql-yoga";
import { graphReplaced, isGraphReplaced, restartingIfReplaced } from "../../store/replaced.ts";
import type { Store } from "../../store/store.ts";
import type { Job, WithJob } from "../limits.ts";
import { createContext } from "./context.ts";
import { tooCostly } from "./steps.ts";

/**
 * Runs a query on one view of the graph, and again from its start if that graph is cleared under it, so that no answer
 * is a part or a mix. Yoga's own executor lists fields in the order in which they resolve, and not in the query's.
 */
export function useExecution(store: Store): Plugin<WithJob> {
  return {
    onExecute({ args: { contextValue }, setExecuteFn }) {
      const { job } = contextValue;
      setExecuteFn((args) =>
        restartingIfReplaced(async () => {
          const context = await store.view().then(
            (view) => createContext(store, view, job),
            (error) => withoutGraph(error, job),
          );
          const result = await execute({ ...args, contextValue: context });
          if (job.steps > job.budget) {
            if (job.lane === "lookUp") job.needs = "slow";
            return { errors: [tooCostly(job)] };
          }
          if (result.errors?.some((error) => isGraphReplaced(error.originalError))) throw graphReplaced();
          // Without data, the variables did not fit, and that has the status of an invalid query.
          for (const error of "data" in result ? [] : (result.errors ?? []))
            Object.assign(error.extensions, { code: "BAD_REQUEST", http: { status: 400, spec: true } });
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
function withoutGraph(error: unknown, job: Job): object {
  return {
    job,
    get view(): never {
      throw error;
    },
  };
}
