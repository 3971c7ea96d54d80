import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ask, type Reply } from "../../api/client.ts";
import { useReply } from "../../api/use-query.ts";
import type { Operation } from "../../generated/operations.ts";
import { ROW_HEIGHT, revealRow } from "../../parts/use-visible-rows.ts";
import { currentPlace } from "../../place/place.ts";
import type { Scope } from "../../scope/scope.ts";

/** Rows are loaded in overlapping windows that start at a multiple of this. */
const STRIDE = 50;
const LARGEST_PAGE = 100_000;

interface Listing<Order> extends Scope {
  readonly text: string;
  readonly orderBy: Order;
  readonly descending: boolean;
}

interface Rows<Row> {
  readonly list: {
    readonly totalCount: number;
    readonly pageInfo: { readonly endCursor?: string | null };
    readonly nodes?: readonly Row[];
  };
  readonly costliest?: { readonly nodes: readonly { readonly addedBytes: number }[] };
}

export type RowsQuery<Row, Order> = Operation<
  Rows<Row>,
  Listing<Order> & { first: number; after?: string | null; withRows: boolean }
>;

/** Cursors come only from pages, so skip to the window with pages that load no rows. */
async function load<Row, Order>(
  query: RowsQuery<Row, Order>,
  listing: Listing<Order>,
  offset: number,
  first: number,
  signal: AbortSignal,
): Promise<Reply<Rows<Row>>> {
  let after: string | null | undefined;
  for (let passed = 0; passed < offset; passed += LARGEST_PAGE) {
    const reply = await ask(
      query,
      {
        ...listing,
        first: Math.min(LARGEST_PAGE, offset - passed),
        after,
        withRows: false,
      },
      signal,
    );
    after = reply.data?.list.pageInfo.endCursor;
    if (after == null) return reply;
  }
  return ask(query, { ...listing, first, after, withRows: true }, signal);
}

/** The part of a long list that is in sight, from `offset` on. The last one stays while the next loads. */
export function useRows<Row, Order>(
  query: RowsQuery<Row, Order>,
  listing: Listing<Order>,
  { start, end }: { start: number; end: number },
): Reply<Rows<Row>> & { offset: number; loading: boolean } {
  const offset = Math.max(0, Math.floor(start / STRIDE) - 1) * STRIDE;
  const first = (Math.ceil((end - start) / STRIDE) + 3) * STRIDE;
  const reply = useReply(JSON.stringify([query, listing, offset, first]), (signal) =>
    load(query, listing, offset, first, signal),
  );
  const last = useRef<Reply<Rows<Row>> & { offset: number }>({ offset });
  if (reply !== undefined) last.current = { ...reply, offset };
  return { ...last.current, loading: reply === undefined };
}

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
