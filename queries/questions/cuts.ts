import { smallestCut } from "../../graph/routes/cut.ts";
import { intersect, narrowedTo } from "../../graph/unit-set.ts";
import type { FileRecord, IncludeRecord } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { requireUnitId } from "../names/unit.ts";
import { edgesBelow } from "./why.ts";

export interface FoundCut {
  readonly includes: readonly IncludeRecord[];
  /** False if the search gave up before it had shown that no smaller set will do. */
  readonly smallest: boolean;
  readonly unit?: number | null;
}

export interface CutChoices {
  /** Directives in system headers are not the user's to edit, so they are cut only if this allows it. */
  readonly system?: boolean | null;
  /** Part the files in the unit with this id alone. */
  readonly unit?: number | null;
}

/** From a file to itself, the cut breaks all cycles through it. */
export async function findCut(
  view: GraphView,
  from: FileRecord,
  to: FileRecord,
  { system, unit }: CutChoices = {},
): Promise<FoundCut> {
  if (unit != null) requireUnitId(view, unit);
  const edges = await edgesBelow(view, from, unit);
  const includers = await view.files([...new Set(edges.map((edge) => edge.from))]);
  const fixed = new Set(
    system || from.system ? [] : includers.filter((file) => file.system).map(({ id }) => id),
  );
  const cut = smallestCut(edges, from.id, to.id, narrowedTo(intersect(from.units, to.units), unit), {
    cuttable: (edge) => !fixed.has(edge.from),
  });
  return { includes: await view.includes(cut.includes), smallest: cut.smallest, unit };
}
