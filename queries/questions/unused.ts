import { realpath } from "node:fs/promises";
import { join, sep } from "node:path";
import { filesUnder } from "../../base/host/folders.ts";
import { ignoreMatcher } from "../../base/host/git.ts";
import { inGraph, nameOf } from "../../base/paths.ts";
import { type PathFilter, pathsMatcher } from "../../graph/filter.ts";
import type { GraphView } from "../../store/store.ts";
import { generatorInputsOfFile } from "../files/generators.ts";
import { requireRoot } from "../files/root.ts";

const HEADER_NAME = /\.(h|hh|hp|hpp|hxx|h\+\+|cuh|inc|inl|ipp|tcc|tpp|txx)$/i;

/** The sorted paths of the headers under the root that no unit reaches, but for those that git ignores. */
export async function unusedHeaders(view: GraphView, filter: PathFilter = {}): Promise<string[]> {
  const { root } = view.summary;
  requireRoot(root);
  const matches = pathsMatcher(filter);
  const [all, used, isIgnored] = await Promise.all([
    filesUnder(root),
    view.selectFiles({ missing: false }),
    ignoreMatcher(root),
  ]);
  const reached = new Set(used.map((file) => file.path));
  const templates = new Set(used.flatMap(generatorInputsOfFile));
  const unused = all
    .filter((path) => HEADER_NAME.test(path) && !reached.has(path) && matches(path))
    .filter((path) => !isIgnored(path) && !templates.has(nameOf(path)));
  // A link is in use if what it leads to is.
  const real = await Promise.all(unused.map((path) => realpath(join(root, path)).catch(() => path)));
  return unused.filter(
    (path, index) => !reached.has(inGraph(root, (real[index] ?? path).replaceAll(sep, "/"))),
  );
}
