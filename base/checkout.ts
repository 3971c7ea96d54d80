import { hasCode, UserError } from "../schema/diagnostic.ts";
import { foldersOf, inGraph } from "./paths.ts";

/** A file or folder that a user has named. */
export interface Located {
  /** Its real path, as the graph writes paths. The root's is empty. */
  readonly path: string;
  /** Absolute, with its links unresolved. */
  readonly given: string;
  readonly isFolder: boolean;
}

/** A repository's work tree. Paths are absolute, with `/`. */
export interface Repository {
  readonly top: string;
  /** The files changed since a commit, including untracked ones. A submodule is one path. */
  changedSince(reference: string): Promise<string[]>;
  /** A file once for each commit that changed it, except merges. */
  changesAfter(date: Date): Promise<string[]>;
  /** What git is told to ignore. A folder ends in `/` and covers its contents. */
  ignored(): Promise<string[]>;
}

/**
 * All that a question may read of a project's files, by their paths as the graph writes them. A graph may come from
 * anywhere and name any file. base/host/checkout.ts implements it on this machine's disk.
 */
export interface Checkout {
  /** Whether a user at a shell is asking. If not, hidden files and those outside the root cannot be named. */
  readonly hasWorkingFolder: boolean;
  fromWorkingFolder(name: string): Located | undefined;
  fromRoot(name: string): Located | undefined;
  /** Undefined if nothing is there. The empty path is the root. */
  statusOf(path: string): { readonly size: number; isFile(): boolean } | undefined;
  /** Resolves links in the part of the path that exists. */
  realPath(path: string): string;
  /** Sorted. It enters no hidden folder and no link. */
  filesUnder(folder: string): Promise<string[]>;
  /** Undefined unless a regular file has that real path. */
  read(path: string): { readonly text: string; readonly bytes: number } | undefined;
  repository(): Promise<Repository>;
}

/** Throws unless the sources are on this machine. */
export function requireSources(checkout: Pick<Checkout, "statusOf">, root: string): void {
  if (checkout.statusOf("") !== undefined) return;
  throw new UserError({
    code: "no-sources",
    message: `the graph's root, ${root}, is not on this machine`,
    remedy: "ask this where the sources are, or ingest an export of the graph with --root",
  });
}

/** Tests whether git ignores a path of the graph. Outside a repository it ignores none. */
export async function ignoreMatcher(checkout: Checkout, root: string): Promise<(path: string) => boolean> {
  const repository = await checkout.repository().catch((error: unknown) => {
    if (!hasCode(error, "no-repository") && !hasCode(error, "no-sources")) throw error;
  });
  const ignored = new Set((repository ? await repository.ignored() : []).map((path) => inGraph(root, path)));
  return (path) => ignored.has(path) || foldersOf(path).some((folder) => ignored.has(`${folder}/`));
}
