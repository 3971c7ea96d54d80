import type { FolderNode } from "../../../queries/explorer/folder-graph.ts";
import type { Filtered, Neighbour } from "../../../queries/explorer/neighbours.ts";
import type { TreeRow } from "../../../queries/explorer/tree-rows.ts";
import type { Page } from "../paging.ts";

export type FilteredPage<Item> = Page<Item> & Omit<Filtered<Item>, "items">;

export type NeighbourModel = Neighbour;
export type NeighbourConnectionModel = FilteredPage<Neighbour>;
export type TreeRowModel = TreeRow;
export type TreeRowConnectionModel = FilteredPage<TreeRow>;
export type FolderNodeConnectionModel = Page<FolderNode>;
