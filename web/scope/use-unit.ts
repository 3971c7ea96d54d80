import type { Failure } from "../api/client.ts";
import { useQuery } from "../api/use-query.ts";
import { ChosenUnitDocument, type ChosenUnitQuery } from "../generated/operations.ts";
import type { Route } from "../route.ts";

export interface ChosenUnit {
  readonly unit?: ChosenUnitQuery["unitNamed"];
  readonly failure?: Failure;
  readonly loading: boolean;
}

/** The unit that the address names, if it names one. What was known of another unit is never given for it. */
export function useUnit(route: Route): ChosenUnit {
  const { data, failure, loading, variables } = useQuery(
    ChosenUnitDocument,
    { name: route.unit },
    { paused: route.unit === "" },
  );
  const isCurrent = route.unit !== "" && variables.name === route.unit;
  return isCurrent ? { unit: data?.unitNamed, failure, loading } : { loading };
}
