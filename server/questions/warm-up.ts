import { cyclesOf } from "../../graph/routes/cycles.ts";
import type { Store } from "../../store/store.ts";
import { rankedFiles } from "./cost.ts";

/**
 * Works out the costs and the cycles, which every view of the page needs and which are kept with the snapshot, while the user is
 * still opening the address. A failure is left for the first request to meet and explain.
 */
export async function warmUp(store: Store): Promise<void> {
  const snapshot = await store
    .view()
    .then((view) => view.snapshot())
    .catch(() => undefined);
  if (snapshot === undefined) return;
  rankedFiles(snapshot, {});
  cyclesOf(snapshot);
}
