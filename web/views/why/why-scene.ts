import { fileCard } from "../../drawing/file-card.ts";
import { layered } from "../../drawing/layered.ts";
import { linkId, mergedLinks, type Scene } from "../../drawing/scene.ts";
import type { DrawnStepFragment, WhyQuery } from "../../generated/operations.ts";
import { largest } from "../../lists.ts";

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
