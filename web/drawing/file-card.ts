import { size, splitPath } from "../format.ts";
import type { DrawnFragment } from "../generated/operations.ts";
import { MARK_NAMES, marksOf } from "../marks.ts";
import type { Card } from "./scene.ts";

/** `most` is the largest added size in the drawing. */
export function fileCard(file: DrawnFragment, most: number): Card {
  const { folder, name } = splitPath(file.path);
  const marks = marksOf([file]);
  return {
    id: file.path,
    name: file.path,
    kind: "file",
    prefix: folder,
    label: name,
    description: [
      file.path,
      `Adds about ${size(file.addedBytes)}`,
      ...marks.map((mark) => MARK_NAMES[mark]),
    ].join(" · "),
    weight: file.addedBytes / Math.max(most, 1),
    marks,
    system: file.system,
  };
}
