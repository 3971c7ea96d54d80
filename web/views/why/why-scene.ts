import { fileCard } from "../../drawing/file-card.ts";
import { layered } from "../../drawing/layered.ts";
import { linkId, mergedLinks, type Scene } from "../../drawing/scene.ts";
import type { DrawnStepFragment, WhyQuery } from "../../generated/operations.ts";
import { groupBy, largest } from "../../lists.ts";

/** Keeps the chains straighter than the other routes. */
const CHAIN_WEIGHT = 15;

const idOf = ({ from, to }: DrawnStepFragment): string => linkId({ from: from.path, to: to.path });

/** The chains, and any other routes that are given, each file once. */
export function whyScene(why: WhyQuery["why"], routes: readonly DrawnStepFragment[]): Scene {
  const steps = [...why.chains.flatMap((chain) => chain.steps), ...routes];
  const files = [
    ...new Map(steps.flatMap(({ from, to }) => [from, to]).map((file) => [file.path, file])).values(),
  ];
  const most = largest(files, (file) => file.addedBytes);
  const onChain = new Set(why.chains.flatMap((chain) => chain.steps.map(idOf)));
  const cards = files.map((file) => ({
    ...fileCard(file, most),
    focus: [why.from.path, why.to.path].includes(file.path),
  }));
  const links = mergedLinks(steps.map(({ from, to }) => ({ from: from.path, to: to.path, count: 1 })));
  const weighted = links.map((link) =>
    onChain.has(linkId(link)) ? { ...link, count: CHAIN_WEIGHT } : { ...link, count: 1, faint: true },
  );
  return layered(cards, weighted, "dfs");
}

/** The same scene with one chain highlighted. */
export function withLit(scene: Scene, steps: readonly DrawnStepFragment[]): Scene {
  const lit = new Set(steps.flatMap((step) => [idOf(step), step.from.path, step.to.path]));
  return {
    cards: scene.cards.map((card) => ({ ...card, lit: lit.has(card.id) })),
    links: scene.links.map((link) => ({ ...link, lit: lit.has(linkId(link)) })),
  };
}

/** For each file, a shortest path between it and `start`. */
function pathsFrom<Step extends DrawnStepFragment>(
  start: string,
  steps: readonly Step[],
  near: "from" | "to",
): Map<string, Step[]> {
  const leaving = groupBy(steps, (step) => step[near].path);
  const paths = new Map<string, Step[]>([[start, []]]);
  for (const [path, before] of paths) {
    for (const step of leaving.get(path) ?? []) {
      const far = step[near === "from" ? "to" : "from"].path;
      if (!paths.has(far)) paths.set(far, [...before, step]);
    }
  }
  return paths;
}

/** At most `most` of the includes on all routes: those of the shortest detours, each joined to both ends. */
export function directRoutes<Step extends DrawnStepFragment>(
  from: string,
  to: string,
  steps: readonly Step[],
  most: number,
): readonly Step[] {
  if (steps.length <= most) return steps;
  const before = pathsFrom(from, steps, "from");
  const after = pathsFrom(to, steps, "to");
  const routes = steps.flatMap((step) => {
    const [head, tail] = [before.get(step.from.path), after.get(step.to.path)];
    return head && tail ? [[...head, step, ...tail]] : [];
  });
  let chosen = new Set<Step>();
  for (const route of routes.sort((left, right) => left.length - right.length)) {
    const more = new Set([...chosen, ...route]);
    if (more.size > most) break;
    chosen = more;
  }
  return [...chosen];
}
