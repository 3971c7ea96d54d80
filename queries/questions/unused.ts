import { ignoreMatcher, requireSources } from "../../base/checkout.ts";
import { nameOf } from "../../base/paths.ts";
import { type PathFilter, pathsMatcher } from "../../graph/filter.ts";
import * as takes from "../arguments.ts";
import { pathsOf } from "../describe.ts";
import { generatorInputsOfFile } from "../files/generators.ts";
import { question } from "../question.ts";

const HEADER_NAME = /\.(h|hh|hp|hpp|hxx|h\+\+|cuh|inc|inl|ipp|tcc|tpp|txx)$/i;

export const unused = question({
  description:
    "Lists the headers under the root that no translation unit of this build reaches. Another configuration may need them.",
  arguments: { filter: takes.withDefault<PathFilter>({}) },
  positional: ["filter"],
  field: "unusedHeaders",
  isSlow: true,
  async select({ view, checkout }, { filter }) {
    const { root } = view.summary;
    requireSources(checkout, root);
    const matches = pathsMatcher(filter);
    const [all, used, isIgnored] = await Promise.all([
      checkout.filesUnder(""),
      view.selectFiles({ missing: false }),
      ignoreMatcher(checkout, root),
    ]);
    const reached = new Set(pathsOf(used));
    const templates = new Set(used.flatMap(generatorInputsOfFile));
    return (
      all
        .filter((path) => HEADER_NAME.test(path) && !reached.has(path) && matches(path))
        .filter((path) => !isIgnored(path) && !templates.has(nameOf(path)))
        // A link is in use if what it leads to is.
        .filter((path) => !reached.has(checkout.realPath(path)))
    );
  },
});
