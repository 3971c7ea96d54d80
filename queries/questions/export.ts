import { fileMatcher } from "../../graph/filter.ts";
import { UserError } from "../../schema/diagnostic.ts";
import type { Direction, FileFilter } from "../../schema/selection.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import type { GraphView } from "../../store/store.ts";
import { requireWithin } from "../arguments.ts";
import { EXPORT_FORMATS, type ExportFormat, type FocusDirection } from "../formats/export/formats.ts";
import { collapseToFolders, type Subgraph, subgraphOf } from "../formats/export/subgraph.ts";
import { findFile } from "../names/file.ts";
import { requireUnitId } from "../names/unit.ts";

/** Chooses files. Every condition that is given must hold; the includes between the chosen files come with them. */
export interface ExportSelection extends FileFilter {
  /** Only these files. */
  readonly files?: readonly string[] | null;
  /** Only this file and those that it reaches or that reach it. It is chosen whatever the other conditions say. */
  readonly focus?: string | null;
  /** From the focus. By default, `both`. */
  readonly direction?: FocusDirection | null;
  /** The most steps from the focus. */
  readonly depth?: number | null;
  /** Only what the unit with this id read and executed. */
  readonly unit?: number | null;
  /** Collapse files to their folders, down to this many levels. */
  readonly folders?: number | null;
  /** Collapse them to these folders instead, each written like `folder`, and leave out the files that are in none. */
  readonly groups?: readonly string[] | null;
}

/** The text of an export, in pieces. A mistake in the selection is thrown before the first. */
export async function exportGraph(
  view: GraphView,
  format: ExportFormat,
  selection: ExportSelection = {},
): Promise<Iterable<string>> {
  const write = await EXPORT_FORMATS[format].writer();
  requireWithin("folders", selection.folders, 1);
  const graph = await select(view, selection);
  const folders = selection.groups ?? selection.folders;
  return write(folders == null ? graph : collapseToFolders(graph, folders));
}

async function select(view: GraphView, selection: ExportSelection): Promise<Subgraph> {
  const { unit } = selection;
  if (unit != null) requireUnitId(view, unit);
  const snapshot = await view.snapshot();
  const focus = selection.focus == null ? undefined : (await findFile(view, selection.focus)).id;
  const near = await filesAround(view, focus, selection);
  const named = selection.files == null ? undefined : await filesNamed(view, snapshot, selection.files);
  const matches = fileMatcher(selection);
  const files = snapshot.files.filter(
    (file) =>
      file.id === focus || (matches(file) && (near?.has(file.id) ?? true) && (named?.has(file.id) ?? true)),
  );
  return files.length === snapshot.files.length && unit == null
    ? snapshot
    : subgraphOf(snapshot, files, unit);
}

async function filesAround(
  view: GraphView,
  focus: number | undefined,
  { direction, depth, unit }: ExportSelection,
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
  view: GraphView,
  snapshot: Snapshot,
  names: readonly string[],
): Promise<Set<number>> {
  const ids = new Map(snapshot.files.map(({ id, path }) => [path, id]));
  const named = new Set<number>();
  for (const name of names) named.add(ids.get(name) ?? (await findFile(view, name)).id);
  return named;
}
