import type { QueryContext } from "../question.ts";

/** Project files changed since the ingest. It compares sizes, since a touch or a checkout changes times. */
export async function changedFiles({ view, checkout }: QueryContext): Promise<string[]> {
  if (checkout.statusOf("") === undefined) return [];
  return (
    (await view.selectFiles({ system: false, missing: false }))
      // A graph that was read from a file may lack sizes.
      .filter(({ path, bytes }) => bytes > 0 && checkout.statusOf(path)?.size !== bytes)
      .map(({ path }) => path)
  );
}
