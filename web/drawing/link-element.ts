import type { ElementDefinition } from "cytoscape";
import { heightOf, type Link, linkId, type PlacedCard, type Point } from "./scene.ts";

/** The offset of a backward arrow from the forward one. */
const TWIN_GAP = 7;

interface End extends Point {
  /** The card's length in the direction of the flow. */
  readonly width: number;
}

/** An edge that meets the facing sides of its cards at right angles. `cut` is its label. */
export function linkElement(
  link: Link,
  from: PlacedCard,
  to: PlacedCard,
  cut: string | undefined,
): ElementDefinition {
  // A drawing that flows downward is worked out with its axes swapped.
  const turned = ({ x, y }: Point): Point => (link.downward ? { x: y, y: x } : { x, y });
  const endOf = (card: PlacedCard): End => ({
    ...turned(card),
    width: link.downward ? heightOf(card) : card.width,
  });
  const course = courseOf(endOf(from), endOf(to), (link.bends ?? []).map(turned));
  const [start, end] = [turned(course.start), turned(course.end)];
  const controls = course.controls.map((point) => relativeTo(start, end, turned(point)));
  const traits = (["bridged", "lit", "faint"] as const).filter((trait) => link[trait]);
  return {
    group: "edges",
    data: {
      id: linkId(link),
      source: link.from,
      target: link.to,
      start: `${start.x - from.x}px ${start.y - from.y}px`,
      end: `${end.x - to.x}px ${end.y - to.y}px`,
      weights: controls.map(({ x }) => x),
      distances: controls.map(({ y }) => y),
      width: Math.min(4, 1 + Math.log10(link.count) * 0.65),
      description: link.description ?? `${from.label} → ${to.label}`,
      cut: cut ?? "",
    },
    classes: [...traits, cut ? "cut" : ""].join(" "),
  };
}

/** Between cards of one column, the arrow loops out on the side away from the middle. */
function courseOf(
  from: End,
  to: End,
  bends: readonly Point[],
): { start: Point; end: Point; controls: Point[] } {
  const stacked = Math.abs(from.x - to.x) < (from.width + to.width) / 2;
  const leaves = stacked ? Math.sign(from.x) || 1 : Math.sign(to.x - from.x);
  const meets = stacked ? leaves : -leaves;
  const drop = !stacked && leaves < 0 ? TWIN_GAP : 0;
  const start = { x: from.x + (leaves * from.width) / 2, y: from.y + drop };
  const end = { x: to.x + (meets * to.width) / 2, y: to.y + drop };
  const reach = (near: Point, far: Point): number =>
    stacked ? Math.min(44, 16 + Math.abs(end.y - start.y) / 8) : Math.abs(far.x - near.x) / 3;
  const controls = [
    { x: start.x + leaves * reach(start, bends[0] ?? end), y: start.y },
    ...bends,
    { x: end.x + meets * reach(end, bends.at(-1) ?? start), y: end.y },
  ];
  return { start, end, controls };
}

/** Cytoscape takes a control point as a fraction of the line from start to end, and a distance from it. */
function relativeTo(start: Point, end: Point, point: Point): Point {
  const across = end.x - start.x;
  const down = end.y - start.y;
  const length = Math.hypot(across, down) || 1;
  return {
    x: ((point.x - start.x) * across + (point.y - start.y) * down) / length ** 2,
    y: ((point.y - start.y) * across - (point.x - start.x) * down) / length,
  };
}
