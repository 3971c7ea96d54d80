import { byId, getOrCreate } from "../../base/collections.ts";
import { fileMatcher } from "../../graph/filter.ts";
import { countUnits } from "../../graph/unit-set.ts";
import type { Direction, FileFilter } from "../../schema/selection.ts";
import type { FileRecord } from "../../schema/snapshot.ts";
import * as takes from "../arguments.ts";
import { describeFile, type IncludeAnswer, pathsOf } from "../describe.ts";
import { describeUnits, unitsWithSource } from "../names/unit.ts";
import { type QueryContext, question } from "../question.ts";
import { directIncludes, type RelatedOptions, relatedFiles } from "../related.ts";

const reach = {
  file: takes.file,
  transitive: takes.withDefault(false),
  depth: takes.depth,
  unit: takes.unit,
  filter: takes.filter,
};

async function filesAlong(
  direction: Direction,
  { view }: QueryContext,
  { file, filter, ...options }: RelatedOptions & { readonly file: FileRecord; readonly filter: FileFilter },
): Promise<FileRecord[]> {
  const ids = byId(await relatedFiles(view, [file.id], direction, options), 0);
  return (await view.files(ids)).filter(fileMatcher(filter));
}

export const file = question({
  description: "Describes one file.",
  arguments: { path: takes.file },
  positional: ["path"],
  select: (_, { path }) => path,
  describe: describeFile,
});

export const files = question({
  description: "Lists the files of the graph.",
  arguments: { filter: takes.filter, unit: takes.unit },
  positional: ["filter"],
  select: ({ view }, { filter, unit = filter.unit }) => view.selectFiles({ ...filter, unit }),
  describe: pathsOf,
});

export const headers = question({
  ...files,
  description: "Lists the files that some file includes.",
  select: async ({ view }, { filter, unit = filter.unit }) =>
    filter.header === false ? [] : view.selectFiles({ ...filter, unit, header: true }),
  describe: (found) => found.map(describeFile),
});

export const includes = question({
  description: "Lists the files that a file includes.",
  arguments: reach,
  positional: ["file"],
  select: (context, values) => filesAlong("includes", context, values),
  describe: pathsOf,
});

export const includedBy = question({
  ...includes,
  description: "Lists the files that include a file.",
  select: (context, values) => filesAlong("includedBy", context, values),
});

export const who = question({
  ...includedBy,
  description: "Lists the files that include a file, with their #include directives.",
  async describe(includers, { view }, { file, unit }) {
    const directives = new Map<number, Pick<IncludeAnswer, "line" | "spelling" | "kind" | "units">[]>();
    const edges = byId(await directIncludes(view, [file.id], "includedBy", unit), 0);
    for (const { from, line, spelling, kind, units } of edges)
      getOrCreate(directives, from, () => []).push({ line, spelling, kind, units: countUnits(units) });
    return includers.map((each) => ({ ...describeFile(each), directives: directives.get(each.id) ?? [] }));
  },
});

export const unitsReaching = question({
  description: "Lists the translation units that compile or reach a file. The filter chooses their sources.",
  arguments: { file: takes.file, filter: takes.filter },
  positional: ["file"],
  select: ({ view }, { file, filter }) => unitsWithSource(view, file.units, filter),
  describe: (units, { view }) => describeUnits(view, units),
});
