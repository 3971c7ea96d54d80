import { UserError } from "../../schema/diagnostic.ts";
import type { GraphView } from "../../store/store.ts";
import { LIMITS } from "../limits.ts";

const DEFAULT_PAGE_SIZE = 100;

export interface PageArguments {
  readonly first?: number | null;
  readonly after?: string | null;
}

export interface Page<Item> {
  readonly totalCount: number;
  /** The whole list: its records, or their ids. */
  readonly keys: readonly unknown[];
  readonly size: number;
  /** A function, so that a query for the count alone loads nothing. GraphQL's default resolver calls it. */
  readonly nodes: () => readonly Item[] | Promise<readonly Item[]>;
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

export function isPage(value: unknown): value is Page<unknown> {
  return typeof value === "object" && value !== null && "totalCount" in value;
}

export function pageOf<Item>(view: GraphView, items: readonly Item[], paging: PageArguments): Page<Item> {
  return pageOfKeys(view, items, paging, (slice) => slice);
}

/** A page of a list of keys, of which only those on the page are loaded. */
export function pageOfKeys<Key, Item>(
  view: GraphView,
  keys: readonly Key[],
  { first, after }: PageArguments,
  load: (keys: readonly Key[]) => readonly Item[] | Promise<readonly Item[]>,
): Page<Item> {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > LIMITS.pageSize) {
    throw new UserError({
      code: "bad-argument",
      message: `first is ${size}`,
      remedy: `ask for 0 to ${LIMITS.pageSize} items, and for the rest with after`,
    });
  }
  const start = after == null ? 0 : offsetOf(after, view);
  const end = Math.min(start + size, keys.length);
  return {
    totalCount: keys.length,
    keys,
    size: Math.max(end - start, 0),
    nodes: () => load(keys.slice(start, end)),
    pageInfo: {
      hasNextPage: end < keys.length,
      endCursor: end > start ? Buffer.from(`${end}:${view.generation}`).toString("base64url") : null,
    },
  };
}

/** The index of the first record with one of these ids in a page's whole list. */
export function positionIn({ keys }: Page<{ readonly id: number }>, ids: readonly number[]): number | null {
  const wanted = new Set<unknown>(ids);
  const position = keys.findIndex((key) => wanted.has((key as { id?: number }).id ?? key));
  return position < 0 ? null : position;
}

/** A cursor names its graph, so that pages of two graphs are never joined into one list. */
function offsetOf(cursor: string, view: GraphView): number {
  const [, offset, generation] = /^(\d+):(.+)$/.exec(Buffer.from(cursor, "base64url").toString()) ?? [];
  if (generation === view.generation) return Number(offset);
  throw new UserError({
    code: generation === undefined ? "bad-cursor" : "stale-cursor",
    message:
      generation === undefined
        ? "after is not a cursor"
        : "the graph was replaced after this cursor was made",
    remedy: "start again from the first page, and pass each page's endCursor as after",
  });
}
