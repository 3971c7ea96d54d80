import { byId } from "../../base/collections.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { cyclesInUnit, cyclesOf, startingAt } from "../../graph/routes/cycles.ts";
import * as takes from "../arguments.ts";
import { describeChains } from "../describe.ts";
import { question } from "../question.ts";

export const cycles = question({
  description:
    "Lists the include cycles that some translation unit executed, also those that include guards hide: for each #include on a cycle, a shortest cycle through it. A cycle is listed if one of its files meets the filters; by default, if one is no system header.",
  arguments: { ...takes.projectFilter, unit: takes.unit },
  positional: ["filter"],
  async select({ view }, { unit, ...values }) {
    const snapshot = await view.snapshot();
    const matches = fileMatcher(takes.projectFilterOf(values));
    const all = unit === undefined ? cyclesOf(snapshot).chains : cyclesInUnit(snapshot, unit);
    return all.flatMap((cycle) => startingAt(cycle, (file) => matches(byId(snapshot.files, file))) ?? []);
  },
  describe: (found, { view }) => describeChains(view, found),
});
