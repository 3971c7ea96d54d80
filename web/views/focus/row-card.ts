import { fileCard } from "../../drawing/file-card.ts";
import type { Card } from "../../drawing/scene.ts";
import { counted, figure, splitPath } from "../../format.ts";
import type { Direction } from "../../generated/operations.ts";
import { largest } from "../../lists.ts";
import { marksOf } from "../../marks.ts";
import type { Row } from "./fold.ts";

/** What the cards of one side of the focus have in common. */
export interface Side {
  readonly side: Direction;
  readonly depth: number;
  readonly expanded: readonly string[];
  /** The largest added size in the drawing. */
  readonly most: number;
}

/** The id of a file's card, which is also what the URL lists to expand it. */
export function cardIdOf(side: Direction, path: string): string {
  return `${side}:${path}`;
}

export function rowCard(row: Row, { side, depth, expanded, most }: Side): Card {
  const [first] = row.members;
  if (row.kind !== "file" || first === undefined) return groupCard(row, most);
  const { file, distance, furtherCount } = first;
  const card = fileCard(file, most);
  const isExpanded = expanded.includes(file.path);
  const beyond =
    side === "includes"
      ? `the ${counted(furtherCount, "file")} that it includes`
      : `its ${counted(furtherCount, "includer")}`;
  const handle = {
    side: side === "includes" ? ("right" as const) : ("left" as const),
    text: isExpanded ? "−" : `+${figure(furtherCount)}`,
    description: `${isExpanded ? "Hide" : "Show"} ${beyond}`,
  };
  return {
    ...card,
    id: cardIdOf(side, file.path),
    prefix: card.prefix.slice(row.within.length),
    ...(distance >= depth && furtherCount > 0 && { handle }),
  };
}

function groupCard({ kind, key, members, folder, within }: Row, most: number): Card {
  const files = members.map(({ file }) => file);
  const { folder: prefix, name } = splitPath(folder.slice(within.length));
  const action = { file: "", folder: "open it", heading: "close it", more: "show more" }[kind];
  return {
    id: key,
    name: key,
    kind,
    ...(kind === "more"
      ? { prefix: "", label: `${figure(files.length)} more` }
      : { prefix, label: name, note: figure(files.length) }),
    description: `${counted(files.length, "file")}${folder && ` in ${folder}`} · Click to ${action}`,
    weight: largest(files, (file) => file.addedBytes) / Math.max(most, 1),
    marks: kind === "heading" ? [] : marksOf(files),
  };
}
