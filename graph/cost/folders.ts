import { getOrCreate } from "../../base/collections.ts";
import { foldersOf, TOP_FOLDER } from "../../base/paths.ts";
import type { FileRecord, Snapshot } from "../../schema/snapshot.ts";
import { unite } from "../unit-set.ts";
import { inputBytesOf, sortedBy } from "./measures.ts";
import { droppedWithout } from "./what-if.ts";

/** Sums over the files in and below a folder. */
export interface FolderCost {
  readonly path: string;
  readonly parent: string;
  readonly members: readonly FileRecord[];
  readonly bytes: number;
  readonly inputBytes: number;
  /** Of the files directly in the folder. */
  readonly ownInputBytes: number;
}

export interface FolderOptions {
  /** Only the folders below this one. */
  readonly under?: string | null;
  /** Only those at most this many levels below it. */
  readonly depth?: number | null;
}

/** The largest input first. */
export function folderCosts(
  files: readonly FileRecord[],
  { under, depth }: FolderOptions = {},
): FolderCost[] {
  const top = under?.replace(/(?<=.)\/+$/, "") || TOP_FOLDER;
  const folders = new Map<string, { parent: string; members: FileRecord[]; own: FileRecord[] }>();
  for (const file of files.filter(({ missing }) => !missing)) {
    const around = [TOP_FOLDER, ...foldersOf(file.path)];
    const start = around.indexOf(top);
    if (start < 0) continue;
    let parent = top;
    for (const path of around.slice(start + 1, start + 1 + (depth ?? Infinity))) {
      const folder = getOrCreate(folders, path, () => ({ parent, members: [], own: [] }));
      folder.members.push(file);
      if (path === around.at(-1)) folder.own.push(file);
      parent = path;
    }
  }
  const costs = [...folders].map(([path, { parent, members, own }]) => ({
    path,
    parent,
    members,
    bytes: members.reduce((sum, file) => sum + file.bytes, 0),
    inputBytes: inputBytesOf(members),
    ownInputBytes: inputBytesOf(own),
  }));
  return sortedBy(costs, (folder) => folder.inputBytes);
}

/** How much the build's input would shrink if all these files were empty. Not the sum of their added bytes. */
export function addedBytesTogether(snapshot: Snapshot, files: readonly FileRecord[]): number {
  const emptied = new Set(files.map((file) => file.id));
  const units = unite(files.map((file) => file.units));
  return droppedWithout(snapshot, units, (edge) => emptied.has(edge.from))
    .filter(({ file }) => !emptied.has(file.id))
    .reduce((sum, lost) => sum + lost.inputBytes, inputBytesOf(files));
}
