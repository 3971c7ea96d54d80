import type { Core } from "cytoscape";
import { CARD_HEIGHT, type PlacedCard, type Point, type Scene } from "./scene.ts";

/** Labels are unreadable below this, so a large drawing opens cropped. */
const READABLE_ZOOM = 0.72;
const LARGEST_FITTED_ZOOM = 1.2;
const MARGIN = 18;
const ZOOM_PER_PIXEL = 0.004;

type Span = readonly [least: number, most: number];

function spansOf(cards: readonly PlacedCard[], captions: readonly Point[] = []): { x: Span; y: Span } {
  const spanOf = (values: number[]): Span => [Math.min(...values), Math.max(...values)];
  return {
    x: spanOf(cards.flatMap(({ x, width }) => [x - width / 2, x + width / 2])),
    y: spanOf([...cards, ...captions].flatMap(({ y }) => [y - CARD_HEIGHT / 2, y + CARD_HEIGHT / 2])),
  };
}

/** Shows the whole scene, or with `readable` as much around its focus as stays legible. */
export function frame(graph: Core, { cards, captions }: Scene, { readable }: { readable: boolean }): void {
  if (cards.length === 0) return;
  const { x, y } = spansOf(cards, captions);
  const whole = Math.min(
    (graph.width() - 2 * MARGIN) / (x[1] - x[0]),
    (graph.height() - MARGIN) / (y[1] - y[0]),
  );
  const zoom = Math.min(LARGEST_FITTED_ZOOM, Math.max(whole, readable ? READABLE_ZOOM : graph.minZoom()));
  const focus = cards.find((card) => card.focus);
  const pan = ([least, most]: Span, room: number, wanted = (least + most) / 2): number => {
    const half = (room / 2 - MARGIN) / zoom;
    const fits = most - least <= 2 * half;
    const middle = fits ? (least + most) / 2 : Math.min(Math.max(wanted, least + half), most - half);
    return room / 2 - middle * zoom;
  };
  graph.viewport({ zoom, pan: { x: pan(x, graph.width(), focus?.x), y: pan(y, graph.height(), focus?.y) } });
}

/** Pans just enough to show the cards. */
export function reveal(graph: Core, cards: readonly PlacedCard[]): void {
  if (cards.length === 0) return;
  const { x, y } = spansOf(cards);
  const shift = ([least, most]: Span, pan: number, room: number): number => {
    const before = MARGIN / 2 - (least * graph.zoom() + pan);
    const after = room - MARGIN / 2 - (most * graph.zoom() + pan);
    return Math.max(before, Math.min(0, after));
  };
  graph.panBy({ x: shift(x, graph.pan().x, graph.width()), y: shift(y, graph.pan().y, graph.height()) });
}

export function zoomBy(
  graph: Core,
  factor: number,
  at: Point = { x: graph.width() / 2, y: graph.height() / 2 },
): void {
  graph.zoom({ level: graph.zoom() * factor, renderedPosition: at });
}

/** The wheel scrolls, as it does a long list. With Ctrl, which a pinch on a touchpad also sets, it zooms. */
export function followWheel(graph: Core, event: WheelEvent): void {
  event.preventDefault();
  // Cytoscape would zoom.
  event.stopPropagation();
  const pixels = event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : CARD_HEIGHT;
  const [across, down] = [event.deltaX * pixels, event.deltaY * pixels];
  if (event.ctrlKey || event.metaKey) {
    zoomBy(graph, Math.exp(-down * ZOOM_PER_PIXEL), { x: event.offsetX, y: event.offsetY });
  } else {
    graph.panBy(event.shiftKey && across === 0 ? { x: -down, y: 0 } : { x: -across, y: -down });
  }
}

const HEADINGS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The nearest card in the direction of an arrow key: sideways in another column, up and down in the same. */
export function cardTowards(
  cards: readonly PlacedCard[],
  from: PlacedCard,
  key: string,
): PlacedCard | undefined {
  const heading = HEADINGS[key];
  if (heading === undefined) return undefined;
  const gap = ({ x, y }: Point): number => Math.abs(x - from.x) * 4 + Math.abs(y - from.y);
  return cards
    .filter(({ x }) => Math.abs(x - from.x) < from.width / 2 === (heading.x === 0))
    .filter(({ x, y }) => (x - from.x) * heading.x + (y - from.y) * heading.y > 0)
    .sort((left, right) => gap(left) - gap(right))[0];
}
