import type { ElementDefinition } from "cytoscape";
import { folderOf } from "../format.ts";
import type { ListedFragment } from "../generated/operations.ts";
import type { Side } from "../views/neighbours.ts";

export interface Focus {
  readonly file: ListedFragment;
  readonly includers: Side;
  readonly includes: Side;
}

export const NODE_WIDTH = 216;
export const NODE_HEIGHT = 36;
const COLUMN_STEP = 296;
const ROW_STEP = 44;
const LABEL_LENGTH = 27;

/** Includers on the left and includes on the right. What does not fit in `height` pixels is counted in a last node. */
export function elementsFor({ file, includers, includes }: Focus, height: number): ElementDefinition[] {
  const rows = Math.max(3, Math.floor(height / ROW_STEP));
  const centre = fileNode("focus", file, "focus");
  return [
    { ...centre, position: { x: 0, y: 0 } },
    ...column(includers, -1, rows),
    ...column(includes, 1, rows),
  ];
}

function column({ neighbours }: Side, side: -1 | 1, rows: number): ElementDefinition[] {
  const direct = neighbours.filter(({ lines }) => lines.length > 0);
  const shown = direct.length > rows ? direct.slice(0, rows - 1) : direct;
  const nodes = shown.map(({ file }, row) => fileNode(`${side}:${row}`, file));
  if (shown.length < direct.length) {
    const label = `${(direct.length - shown.length).toLocaleString("en")} more in the list`;
    nodes.push({ data: { id: `${side}:more`, label }, classes: "more" });
  }
  return nodes.flatMap((node, row) => [
    { ...node, position: { x: side * COLUMN_STEP, y: (row - (nodes.length - 1) / 2) * ROW_STEP } },
    {
      data: side < 0 ? { source: node.data.id, target: "focus" } : { source: "focus", target: node.data.id },
    },
  ]);
}

function fileNode(id: string, file: ListedFragment, ...classes: string[]): ElementDefinition {
  const lines = [file.name, file.missing ? "missing" : folderOf(file.path)].filter(Boolean).map(shortened);
  const flags = (["source", "system", "missing"] as const).filter((flag) => file[flag]);
  return { data: { id, path: file.path, label: lines.join("\n") }, classes: [...flags, ...classes] };
}

function shortened(text: string): string {
  return text.length > LABEL_LENGTH ? `…${text.slice(1 - LABEL_LENGTH)}` : text;
}
