import { byId } from "../../base/collections.ts";
import { diffGraphs } from "../../graph/diff/diff.ts";
import { fileMatcher } from "../../graph/filter.ts";
import type { Direction, FileFilter } from "../../schema/selection.ts";
import type { GraphView } from "../../store/store.ts";
import type { ExportFormat } from "../formats/export/formats.ts";
import { findFile } from "../names/file.ts";
import { type ExportSelection, exportGraph } from "../questions/export.ts";
import { type RelatedOptions, relatedFiles } from "../questions/related.ts";
import { unusedHeaders } from "../questions/unused.ts";
import { affectedAnswer, churnAnswer, compileCommandsAnswer } from "./changes.ts";
import {
  fileCostsAnswer,
  folderCostsAnswer,
  includeCostsAnswer,
  precompileAnswer,
  totalsAnswer,
} from "./cost.ts";
import { cutAnswer, whatIfAnswer } from "./cuts.ts";
import { cyclesAnswer, shadowingAnswer } from "./hygiene.ts";
import { lintAnswer } from "./lint.ts";
import { whyAnswer } from "./why.ts";

/** Every question, asked of one generation of a graph. */
export type Questions = ReturnType<typeof questionsOf>;

export function questionsOf(view: GraphView) {
  const bound =
    <Given extends unknown[], Answer>(answer: (asked: GraphView, ...given: Given) => Answer) =>
    (...given: Given): Answer =>
      answer(view, ...given);
  const related =
    (direction: Direction) =>
    async (
      file: string,
      options: RelatedOptions & { readonly filter?: FileFilter } = {},
    ): Promise<string[]> => {
      const ids = byId(await relatedFiles(view, [(await findFile(view, file)).id], direction, options), 0);
      return (await view.files(ids)).filter(fileMatcher(options.filter ?? {})).map(({ path }) => path);
    };
  return {
    summary: view.summary,
    snapshot: () => view.snapshot(),
    files: async (filter: FileFilter = {}) => (await view.selectFiles(filter)).map(({ path }) => path),
    includes: related("includes"),
    includedBy: related("includedBy"),
    why: bound(whyAnswer),
    cost: bound(totalsAnswer),
    fileCosts: bound(fileCostsAnswer),
    includeCosts: bound(includeCostsAnswer),
    folderCosts: bound(folderCostsAnswer),
    precompileCandidates: bound(precompileAnswer),
    churn: bound(churnAnswer),
    whatIf: bound(whatIfAnswer),
    cut: bound(cutAnswer),
    cycles: bound(cyclesAnswer),
    affected: bound(affectedAnswer),
    compileCommands: bound(compileCommandsAnswer),
    unused: bound(unusedHeaders),
    shadowing: bound(shadowingAnswer),
    lint: bound(lintAnswer),
    /** What changed from an older graph to this one. */
    diff: async (old: Pick<GraphView, "snapshot">) => diffGraphs(await old.snapshot(), await view.snapshot()),
    export: (format: ExportFormat, selection?: ExportSelection) => exportGraph(view, format, selection),
  };
}
