import { fileMatcher } from "../../graph/filter.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { Direction, FileFilter } from "../../schema/selection.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import * as takes from "../arguments.ts";
import { requireWithin } from "../arguments.ts";
import { EXPORT_FORMATS, type ExportFormat, type FocusDirection } from "../formats/export/formats.ts";
import { collapseToFolders, type Subgraph, subgraphOf } from "../formats/export/subgraph.ts";
import { fileNamed } from "../names/file.ts";
import { type QueryContext, question } from "../question.ts";

/** Chooses files. Every condition that is given must hold; the includes between the chosen files come with them. */
export interface ExportSelection extends Omit<FileFilter, "unit"> {
  /** Only these files. */
  readonly files?: readonly string[] | null;
  /** Only this file and those that it reaches or that reach it. It is chosen whatever the other conditions say. */
  readonly focus?: string | null;
  /** From the focus. By default, `both`. */
  readonly direction?: FocusDirection | null;
  /** The most steps from the focus. */
  readonly depth?: number | null;
  /** Only what this unit read and executed: its id or its name. */
  readonly unit?: number | string | null;
  /** Collapse files to their folders, down to this many levels. */
  readonly folders?: number | null;
  /** Collapse them to these folders instead, each written like `folder`, and leave out the files that are in none. */
  readonly groups?: readonly string[] | null;
}

/** The answer is the text in pieces. A mistake in the selection is thrown before the first. */
export const exportGraph = question({
  description:
    "Writes the chosen files and the includes between them; with no choice, the whole graph, system headers too.",
  arguments: { format: takes.required<ExportFormat>(), selection: takes.withDefault<ExportSelection>({}) },
  positional: ["format", "selection"],
  async select(context, { selection: given }): Promise<Subgraph> {
    requireWithin("folders", given.folders, 1);
    const selection = { ...given, unit: await takes.unit.read(given.unit ?? undefined, context, "unit") };
    const graph = await subgraphFor(context, selection);
    const folders = selection.groups ?? selection.folders;
    return folders == null ? graph : collapseToFolders(graph, folders);
  },
  describe: async (graph, _, { format }) => (await EXPORT_FORMATS[format].writer())(graph),
});

type Selection = ExportSelection & FileFilter;

async function subgraphFor(context: QueryContext, selection: Selection): Promise<Subgraph> {
  const snapshot = await context.view.snapshot();
  const focus = selection.focus == null ? undefined : (await fileNamed(context, selection.focus)).id;
  const near = await filesAround(context.view, focus, selection);
  const named = selection.files == null ? undefined : await filesNamed(context, snapshot, selection.files);
  const matches = fileMatcher(selection);
  const files = snapshot.files.filter(
    (file) =>
      file.id === focus || (matches(file) && (near?.has(file.id) ?? true) && (named?.has(file.id) ?? true)),
  );
  const isWhole = files.length === snapshot.files.length && selection.unit == null;
  return isWhole ? snapshot : subgraphOf(snapshot, files, selection.unit);
}

async function filesAround(
  view: GraphView,
  focus: number | undefined,
  { direction, depth, unit }: Selection,
): Promise<Set<number> | undefined> {
  if (focus === undefined) {
    if (direction == null && depth == null) return undefined;
    throw new UserError({
      code: "bad-argument",
      message: "a direction or a depth needs a file to start from",
      remedy: "name a focus too",
    });
  }
  requireWithin("depth", depth, 1);
  const directions: Direction[] =
    direction == null || direction === "both" ? ["includes", "includedBy"] : [direction];
  return new Set(
    (await Promise.all(directions.map((way) => view.reach([focus], way, { depth, unit })))).flat(2),
  );
}

async function filesNamed(
  context: QueryContext,
  snapshot: Snapshot,
  names: readonly string[],
): Promise<Set<number>> {
  const ids = new Map(snapshot.files.map(({ id, path }) => [path, id]));
  const named = new Set<number>();
  for (const name of names) {
    const exact = context.checkout.hasWorkingFolder ? undefined : ids.get(name);
    named.add(exact ?? (await fileNamed(context, name)).id);
  }
  return named;
}
