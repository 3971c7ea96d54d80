import type { Snapshot } from "../../../schema/snapshot.ts";
import type { Context } from "../context.ts";
import { type Page, type PageArguments, pageOf } from "../paging.ts";

export async function snapshotIn(context: Context): Promise<Snapshot> {
  return (await context.graph()).view.snapshot();
}

/** A page of a list that is at hand. */
export async function pageIn<Item>(
  context: Context,
  items: readonly Item[],
  paging: PageArguments,
): Promise<Page<Item>> {
  return pageOf((await context.graph()).view, items, paging);
}
