import type { JSX } from "preact";
import { figure } from "../format.ts";
import { usePlace } from "../place/place.ts";

export interface Limit {
  readonly first: number;
  readonly step: number;
  raise(): void;
}

/** How many items of a list to request. `list` is unique within the view. */
export function useLimit(list: string, initial: number, step = 100): Limit {
  const [first, setFirst] = usePlace(`limit ${list}`, initial);
  return { first, step, raise: () => setFirst(first + step) };
}

/** Says how much of a list is not shown, and shows more of it. */
export function ShowMore({ limit, total }: { limit: Limit; total: number }): JSX.Element | null {
  const rest = total - limit.first;
  if (rest <= 0) return null;
  return (
    <button type="button" class="show-more" onClick={limit.raise}>
      {rest <= limit.step ? `Show ${figure(rest)} more` : `Show ${limit.step} more of ${figure(rest)}`}
    </button>
  );
}
