import { useRef } from "preact/hooks";
import { ask, type Reply } from "../../api/client.ts";
import { useReply } from "../../api/use-query.ts";
import type { Operation } from "../../generated/operations.ts";
import type { Scope } from "../../scope/scope.ts";

/** Rows are loaded in overlapping windows that start at a multiple of this. */
const STRIDE = 50;
const LARGEST_PAGE = 100_000;

export interface Listing<Order> extends Scope {
  readonly text: string;
  readonly orderBy: Order;
  readonly descending: boolean;
}

export interface Rows<Row> {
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
