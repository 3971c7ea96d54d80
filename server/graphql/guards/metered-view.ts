import type { GraphView } from "../../../store/store.ts";
import { BUDGETS } from "../../limits.ts";
import type { Meter } from "./meter.ts";

const lengthOfAll = (lists: readonly (readonly unknown[])[]): number =>
  lists.reduce((sum, list) => sum + list.length, 0);

/** A view that charges for what is read through it, and for what the reader will do with that. */
export function meteredView(view: GraphView, { paying, left, requireBudget }: Meter): GraphView {
  const { files, units } = view.summary;
  return {
    ...view,
    files: async (ids) => paying(ids.length / 10, () => view.files(ids)),
    units: async (ids) => paying(ids.length * 2, () => view.units(ids)),
    includes: async (ids) => paying(ids.length / 2, () => view.includes(ids)),
    filesEndingWith: async (suffix) => paying(files / 50, () => view.filesEndingWith(suffix)),
    selectFiles: async (filter) => paying(files / 2, () => view.selectFiles(filter)),
    unitsWithStatus: async (status) => paying(units / 50, () => view.unitsWithStatus(status)),
    unitsCompiling: async (ids) => paying(ids.length * (1 + units / 500), () => view.unitsCompiling(ids)),
    async includesAt(ids, direction) {
      const lists = await paying(ids.length, () => view.includesAt(ids, direction));
      return paying(lengthOfAll(lists) * 2, () => lists);
    },
    // What a search costs is known only afterwards, so no more are run at once than could each reach every file.
    async reach(ids, direction, options) {
      const lists: (readonly number[])[] = [];
      while (lists.length < ids.length) {
        const some = ids.slice(lists.length, lists.length + Math.max(1, Math.floor((left() * 2) / files)));
        const found = await paying(some.length, () => view.reach(some, direction, options));
        for (const list of await paying(lengthOfAll(found) / 2, () => found)) lists.push(list);
      }
      return lists;
    },
    async diagnostics() {
      const diagnostics = await view.diagnostics();
      return paying(diagnostics.length / 50, () => diagnostics);
    },
    // What is worked out from a snapshot takes long once, and is then kept with it.
    async snapshot() {
      requireBudget(BUDGETS.analysis);
      return paying(0, () => view.snapshot());
    },
  };
}
