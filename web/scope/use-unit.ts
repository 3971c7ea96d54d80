import type { Failure } from "../api/client.ts";
import { useQuery } from "../api/use-query.ts";
import { ChosenUnitDocument, type ChosenUnitQuery } from "../generated/operations.ts";
import type { Route } from "../route.ts";

interface ChosenUnit {
  readonly unit?: ChosenUnitQuery["unitNamed"];
  readonly failure?: Failure;
  readonly loading: boolean;
}

/** The unit in the URL, if any. Never returns stale data of another unit. */
export function useUnit(route: Route): ChosenUnit {
  const { data, failure, loading, variables } = useQuery(
    ChosenUnitDocument,
    { name: route.unit },
    { paused: route.unit === "" },
  );
  const isCurrent = route.unit !== "" && variables.name === route.unit;
  return isCurrent ? { unit: data?.unitNamed, failure, loading } : { loading };
}
