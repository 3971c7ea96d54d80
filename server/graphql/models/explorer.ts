import type { Branch } from "../../questions/branches.ts";
import type { FolderNode } from "../../questions/folder-graph.ts";
import type { Neighbour } from "../../questions/neighbours.ts";
import type { Page } from "../paging.ts";

export type FilteredPage<Item> = Page<Item> & { readonly hiddenCount: number };

export type NeighbourModel = Neighbour;
export type NeighbourConnectionModel = FilteredPage<Neighbour>;
export type BranchModel = Branch;
export type BranchConnectionModel = FilteredPage<Branch>;
export type FolderNodeConnectionModel = Page<FolderNode>;
