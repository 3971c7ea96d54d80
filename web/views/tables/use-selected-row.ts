import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ask } from "../../api/client.ts";
import type { Operation } from "../../generated/operations.ts";
import { ROW_HEIGHT, revealRow } from "../../parts/use-visible-rows.ts";
import { currentPlace } from "../../place/place.ts";
import type { Listing } from "./use-rows.ts";

export type PositionQuery<Order> = Operation<
  { readonly list: { readonly positionOf?: number | null } },
  Listing<Order> & { first: string; second: string }
>;

interface Selection<Order> {
  readonly query: PositionQuery<Order>;
  readonly listing: Listing<Order>;
  readonly select: readonly string[];
  /** Whether the table has its length yet. */
  readonly isLoaded: boolean;
}

/** Scrolls to the row that a link selects. Only the server knows where it is, since most rows are not loaded. */
export function useSelectedRow<Order>(box: RefObject<HTMLElement | null>, selection: Selection<Order>): void {
  const { query, listing, select, isLoaded } = selection;
  const [first, second = ""] = select;
  const handled = useRef("");
  useLayoutEffect(() => {
    const name = select.join("\n");
    if (!isLoaded || handled.current === name) return undefined;
    handled.current = name;
    // A clicked row has focus, and is already visible.
    if (first === undefined || !currentPlace().isNew || box.current?.querySelector(".selected:focus-within"))
      return undefined;
    const unwanted = new AbortController();
    ask(query, { ...listing, first, second }, unwanted.signal).then(({ data }) => {
      const position = data?.list.positionOf;
      if (position != null) revealRow(box.current, position, ROW_HEIGHT);
    });
    return () => unwanted.abort();
  }, [first, second, isLoaded]);
}
