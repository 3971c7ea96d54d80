import { Graph, layout } from "@dagrejs/dagre";
import { groupBy, largest } from "../lists.ts";
import { naturalWidth } from "./card-layout.ts";
import { CARD_HEIGHT, type Card, type Link, type Point, type Scene } from "./scene.ts";

const WIDEST_CARD = 220;
/** A larger fan-in is spread over several columns. */
const MAX_FAN_IN = 18;
/** Up to this many cards, both directions are tried. */
const FEW_CARDS = 30;
/** A typical window's aspect ratio, for choosing the direction. */
const ASPECT = 1.4;

/** The subset of Dagre's graph that is used. Its own types fail under Node's module resolution. */
interface DagreGraph {
  setGraph(options: object): void;
  setNode(key: string, size: { width: number; height: number }): void;
  setEdge(from: string, to: string, options: { weight: number; minlen: number }): void;
  nodes(): string[];
  node(key: string): Point & { width: number; height: number };
  edge(from: string, to: string): { points: Point[] } | undefined;
}

/** Which link of a cycle is reversed: the lightest, or the back edge of a depth-first search. */
type CycleRule = "greedy" | "dfs";

/** A layered layout. It ignores quiet links, which keeps a dense graph fast. */
export function layered(cards: readonly Card[], links: readonly Link[], cycles: CycleRule): Scene {
  const across = laidOut(cards, links, cycles, false);
  if (cards.length > FEW_CARDS) return across;
  const down = laidOut(cards, links, cycles, true);
  const extent = (scene: Scene): number =>
    Math.max(
      largest(scene.cards, ({ x, width }) => x + width / 2) / ASPECT,
      largest(scene.cards, ({ y }) => y),
    );
  return extent(down) < extent(across) ? down : across;
}

function laidOut(
  cards: readonly Card[],
  links: readonly Link[],
  cycles: CycleRule,
  downward: boolean,
): Scene {
  // Dagre keeps nodes in plain objects, where a file named `constructor` would clash.
  const keys = new Map(cards.map(({ id }, index) => [id, `${index}`]));
  const keyOf = (id: string): string => keys.get(id) ?? "";
  const graph: DagreGraph = new Graph();
  const ranksep = downward ? 56 : 76;
  const nodesep = downward || cards.length <= MAX_FAN_IN / 1.5 ? 24 : 6;
  graph.setGraph({ rankdir: downward ? "TB" : "LR", nodesep, edgesep: 6, ranksep, acyclicer: cycles });
  for (const card of cards)
    graph.setNode(keyOf(card.id), { width: naturalWidth(card, WIDEST_CARD), height: CARD_HEIGHT });
  for (const fan of groupBy(
    links.filter(({ quiet }) => !quiet),
    (link) => link.to,
  ).values()) {
    const columns = Math.ceil(fan.length / MAX_FAN_IN);
    for (const [index, { from, to, count }] of fan.entries()) {
      graph.setEdge(keyOf(from), keyOf(to), {
        weight: Math.ceil(Math.log2(count + 1)),
        minlen: 1 + (index % columns),
      });
    }
  }
  layout(graph);

  const along = downward ? "y" : "x";
  const layers = new Map<number, number>();
  for (const node of graph.nodes().map((key) => graph.node(key))) {
    layers.set(node[along], Math.max(downward ? node.height : node.width, layers.get(node[along]) ?? 0));
  }
  /** A link passes straight through each layer on its way, in the gap that Dagre left for it. */
  const bendsOf = ({ from, to }: Link): Point[] => {
    const points = graph.edge(keyOf(from), keyOf(to))?.points ?? [];
    const forward = Math.sign(graph.node(keyOf(to))[along] - graph.node(keyOf(from))[along]);
    return points.slice(1, -1).flatMap((point) => {
      const half = (layers.get(point[along]) ?? 0) / 2;
      const turn = Math.min(ranksep / 3, half - 1);
      const offsets = half === 0 ? [] : [-half - turn, -half + turn, half - turn, half + turn];
      return offsets.map((offset) => ({ ...point, [along]: point[along] + offset * forward }));
    });
  };
  return {
    cards: cards.map((card) => {
      const { x, y, width } = graph.node(keyOf(card.id));
      return { ...card, x, y, width: downward ? width : (layers.get(x) ?? width) };
    }),
    links: links.map((link) => ({ ...link, downward, bends: bendsOf(link) })),
  };
}
