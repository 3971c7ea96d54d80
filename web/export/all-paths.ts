import { ask } from "../api/client.ts";
import {
  FilePathsDocument,
  type FilePathsQueryVariables,
  IncludeEndsDocument,
  type Operation,
} from "../generated/operations.ts";
import { dataOf } from "./downloads.ts";

type Choice = FilePathsQueryVariables;

async function allPages<Item>(
  query: Operation<
    { list: { nodes: readonly Item[]; pageInfo: { hasNextPage: boolean; endCursor?: string | null } } },
    Choice
  >,
  choice: Choice,
): Promise<readonly Item[]> {
  const { nodes, pageInfo } = dataOf(await ask(query, choice)).list;
  return pageInfo.hasNextPage
    ? nodes.concat(await allPages(query, { ...choice, after: pageInfo.endCursor }))
    : nodes;
}

export async function filePaths(choice: Choice): Promise<string[]> {
  return (await allPages(FilePathsDocument, choice)).map(({ path }) => path);
}

export async function includeEnds(choice: Choice): Promise<string[]> {
  return endsOf(await allPages(IncludeEndsDocument, choice));
}

/** The files at either end of some includes, each once. */
export function endsOf(includes: readonly Record<"from" | "to", { readonly path: string }>[]): string[] {
  return [...new Set(includes.flatMap(({ from, to }) => [from.path, to.path]))];
}
