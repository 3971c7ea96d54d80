import type { FolderNode } from "../../questions/folder-graph.ts";
import type { Filtered, Neighbour } from "../../questions/neighbours.ts";
import type { TreeRow } from "../../questions/tree-rows.ts";
import type { Page } from "../paging.ts";

export type FilteredPage<Item> = Page<Item> & Omit<Filtered<Item>, "items">;

export type NeighbourModel = Neighbour;
export type NeighbourConnectionModel = FilteredPage<Neighbour>;
export type TreeRowModel = TreeRow;
export type TreeRowConnectionModel = FilteredPage<TreeRow>;
export type FolderNodeConnectionModel = Page<FolderNode>;
