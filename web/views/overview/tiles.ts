import { hierarchy, treemap, treemapSquarify } from "d3-hierarchy";
import { type Folder, folderTree } from "../../folder-tree.ts";
import { splitPath } from "../../format.ts";
import type { TreemapQuery } from "../../generated/operations.ts";
import { groupBy, sum } from "../../lists.ts";

const TITLE_HEIGHT = 21;
const GAP = 2;
/** In square pixels. Smaller things are gathered into one tile. */
const SMALLEST_TILE = 330;
/** A smaller folder is drawn closed. */
const SMALLEST_OPEN = { width: 130, height: 80 };

interface Item {
  readonly path: string;
  readonly inputBytes: number;
}

interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Tile extends Box {
  /** `open` is a folder with tiles on it, and `rest` all that is too small for a tile in the folder at `path`. */
  readonly kind: "file" | "folder" | "open" | "rest";
  readonly path: string;
  readonly label: string;
  readonly bytes: number;
  /** The rank of the outermost tile that it lies in. */
  readonly colourIndex: number;
}

interface Part extends Pick<Tile, "kind" | "path" | "bytes"> {
  readonly folder?: Folder<Item>;
}

/** The largest files, and for each folder one item for all its other files. */
export function costTree({ folderGraph, fileCosts }: TreemapQuery, isOneUnit: boolean): Folder<Item> {
  const files = fileCosts.nodes
    .map(({ path, bytes, inputBytes }) => ({ path, inputBytes: isOneUnit ? bytes : inputBytes }))
    .filter(({ inputBytes }) => inputBytes > 0);
  const listed = groupBy(files, ({ path }) => splitPath(path).folder);
  const rests = folderGraph.nodes.map(({ path, inputBytes }) => {
    const folder = path === "./" ? "" : path;
    return { path: folder, inputBytes: inputBytes - bytesOf(listed.get(folder) ?? []) };
  });
  return folderTree([...files, ...rests.filter(({ inputBytes }) => inputBytes > 0)], ({ path }) => path);
}

export function bytesOf(items: readonly Item[]): number {
  return sum(items, (item) => item.inputBytes);
}

function partsOf(folder: Folder<Item>, box: Box): Part[] {
  const total = bytesOf(folder.all);
  const large = [
    ...folder.folders.map(
      (inner): Part => ({ kind: "folder", path: inner.path, bytes: bytesOf(inner.all), folder: inner }),
    ),
    ...folder.own
      .filter(({ path }) => path !== folder.path)
      .map(({ path, inputBytes }): Part => ({ kind: "file", path, bytes: inputBytes })),
  ]
    .filter(({ bytes }) => (bytes / total) * box.width * box.height >= SMALLEST_TILE)
    .sort((left, right) => right.bytes - left.bytes);
  const rest = total - sum(large, (part) => part.bytes);
  return rest > 0 ? [...large, { kind: "rest", path: folder.path, bytes: rest }] : large;
}

/** Fills a box with a folder's contents, and those of its folders that have room. Outer tiles come first. */
export function tilesOf(folder: Folder<Item>, box: Box, colourIndex?: number): Tile[] {
  const parts = partsOf(folder, box);
  const whole: Part = { kind: "open", path: folder.path, bytes: 0 };
  const layout = treemap<Part>()
    .tile(treemapSquarify.ratio(1))
    .size([box.width / 2, box.height]);
  // Labels are wide, so the layout is made in a box of half the width and then stretched.
  const { children = [] } = layout(
    hierarchy(whole, (part) => (part === whole ? parts : [])).sum((part) => part.bytes),
  );
  return children.flatMap(({ data: { folder: inner, ...part }, x0, x1, y0, y1 }, rank): Tile[] => {
    const tile = {
      ...part,
      label: part.kind === "rest" ? "smaller files" : part.path.slice(folder.path.length),
      colourIndex: colourIndex ?? rank,
      left: box.left + Math.round(x0 * 2),
      top: box.top + Math.round(y0),
      width: Math.max(0, Math.round(x1 * 2) - Math.round(x0 * 2) - GAP),
      height: Math.max(0, Math.round(y1) - Math.round(y0) - GAP),
    };
    if (inner === undefined || tile.width < SMALLEST_OPEN.width || tile.height < SMALLEST_OPEN.height)
      return [tile];
    const inside = {
      left: tile.left + GAP + 1,
      top: tile.top + TITLE_HEIGHT,
      width: tile.width - GAP - 2,
      height: tile.height - TITLE_HEIGHT - 1,
    };
    const tiles = tilesOf(inner, inside, tile.colourIndex);
    return tiles.every(({ kind }) => kind === "rest") ? [tile] : [{ ...tile, kind: "open" }, ...tiles];
  });
}
