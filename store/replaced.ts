// A view throws if its graph is deleted from the database, and the query restarts on the new graph.
import { UserError } from "../schema/diagnostic.ts";

const MAX_TRIES = 5;

export function graphReplaced(): UserError {
  return new UserError({
    code: "graph-replaced",
    message: "an ingest replaced the graph while it was being read",
    remedy: "ask again",
  });
}

export function isGraphReplaced(error: unknown): boolean {
  return error instanceof UserError && error.problem.code === "graph-replaced";
}

/** Reruns `work` if its graph is replaced. It must open its own view, and print only at its end. */
export async function restartingIfReplaced<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (error) {
      if (!isGraphReplaced(error) || tries === MAX_TRIES) throw error;
    }
  }
}
