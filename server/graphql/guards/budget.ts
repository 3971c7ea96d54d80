import type { Plugin } from "graphql-yoga";
import type { Metered } from "../context.ts";
import { tooCostly } from "./refusal.ts";

/** Gives a query up, with no part of its answer, once its meter runs out. Its remaining fields then never resolve. */
export function useBudget(): Plugin<Metered> {
  return {
    onExecute({ args: { contextValue }, executeFn, setExecuteFn }) {
      const { meter } = contextValue;
      setExecuteFn(async (args) => {
        const result = await Promise.race([executeFn(args), meter.exhaustion]);
        return meter.isExhausted() ? { errors: [tooCostly(meter)] } : result;
      });
    },
  };
}
