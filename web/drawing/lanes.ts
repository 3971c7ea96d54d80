// An arrow passing behind a card would seem to end there, so arrows cross each column in the gaps between cards.
// Coordinates assume a left-to-right layout.
import { CARD_HEIGHT, heightOf, type Link, type PlacedCard, type Point, type Scene } from "./scene.ts";

/** The room that an arrow takes to turn into a lane, and out of it. */
const TURN = 14;
const LANE_PITCH = 4;
/** How many lanes lie above a column, and below it. */
const OUTER_LANES = 12;
/** Penalties, in pixels of detour, for a narrow gap and for a shared lane. */
const NARROW_GAP = 8;
const NARROW_PENALTY = 80;
const SHARING_PENALTY = 400;

interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

interface Lane {
  readonly y: number;
  readonly penalty: number;
  readonly links: Link[];
}

interface Column {
  left: number;
  right: number;
  readonly boxes: Box[];
  lanes?: Lane[];
}

/** Returns the bend points that route a link around cards. */
export type Router = (link: Link, from: PlacedCard, to: PlacedCard) => readonly Point[];

export function routerOf(scene: Scene): Router {
  const downward = scene.links.some((link) => link.downward);
  const turned = ({ x, y }: Point): Point => (downward ? { x: y, y: x } : { x, y });
  const boxOf = (card: Point & Pick<PlacedCard, "width" | "focus">): Box => {
    const [middle, half] = [turned(card), turned({ x: card.width / 2, y: heightOf(card) / 2 })];
    return {
      left: middle.x - half.x,
      right: middle.x + half.x,
      top: middle.y - half.y,
      bottom: middle.y + half.y,
    };
  };
  const captions = (scene.captions ?? []).map((caption) => ({ ...caption, width: CARD_HEIGHT }));
  const columns = columnsOf([...scene.cards, ...captions].map(boxOf));
  const known = new Map<Link, readonly Point[]>();
  return (link, from, to) => {
    const bends = known.get(link) ?? bendsOf(link, boxOf(from), boxOf(to), columns).map(turned);
    known.set(link, bends);
    return bends;
  };
}

function columnsOf(boxes: readonly Box[]): Column[] {
  const columns: Column[] = [];
  for (const box of boxes.toSorted((one, other) => one.left - other.left)) {
    const last = columns.at(-1);
    if (last === undefined || box.left >= last.right) columns.push({ ...box, boxes: [box] });
    else {
      last.right = Math.max(last.right, box.right);
      last.boxes.push(box);
    }
  }
  return columns;
}

function bendsOf(link: Link, from: Box, to: Box, columns: readonly Column[]): Point[] {
  const isForward = from.left < to.left;
  const [start, end] = isForward ? [from, to] : [to, from];
  const indexOf = (box: Box): number => columns.findLastIndex(({ left }) => left <= box.left);
  const [first, last] = [indexOf(start), indexOf(end)];
  if (first === last) return [];
  const [startY, endY] = [(start.top + start.bottom) / 2, (end.top + end.bottom) / 2];
  const crossings = columns.slice(first + 1, last).flatMap((column) => {
    const share = ((column.left + column.right) / 2 - start.right) / (end.left - start.right);
    const y = takeLane(column, startY + (endY - startY) * share, link);
    return [column.left - TURN, column.left + TURN, column.right - TURN, column.right + TURN]
      .sort((one, other) => one - other)
      .map((x) => ({ x, y }));
  });
  // An indented card is reached straight through its indent.
  const edge = columns[last]?.left ?? end.left;
  const approach = end.left - edge > 1 ? [edge - TURN, edge].map((x) => ({ x, y: endY })) : [];
  const bends = [...crossings, ...approach];
  return isForward ? bends : bends.reverse();
}

/** Arrows with a common start or end can share a lane without ambiguity. */
function takeLane(column: Column, wanted: number, link: Link): number {
  column.lanes ??= lanesOf(column.boxes);
  const costOf = ({ y, penalty, links }: Lane): number => {
    const mayShare = (["from", "to"] as const).some((end) =>
      links.every((other) => other[end] === link[end]),
    );
    return Math.abs(y - wanted) + penalty + (mayShare ? 0 : SHARING_PENALTY);
  };
  const lane = column.lanes.reduce((best, other) => (costOf(other) < costOf(best) ? other : best));
  // A quiet link shows only with the others of one card.
  if (!link.quiet) lane.links.push(link);
  return lane.y;
}

function lanesOf(boxes: readonly Box[]): Lane[] {
  const sorted = boxes.toSorted((one, other) => one.top - other.top);
  const outside = (OUTER_LANES + 1) * LANE_PITCH;
  const tops = [...sorted.map(({ top }) => top), (sorted.at(-1)?.bottom ?? 0) + outside];
  const bottoms = [(sorted[0]?.top ?? 0) - outside, ...sorted.map(({ bottom }) => bottom)];
  return bottoms.flatMap((above, index) => {
    const gap = (tops[index] ?? above) - above;
    const count = gap < LANE_PITCH - 0.5 ? 0 : Math.max(1, Math.floor(gap / LANE_PITCH + 0.1) - 1);
    return Array.from({ length: count }, (_, lane) => {
      const y = above + (gap * (lane + 1)) / (count + 1);
      const clearance = Math.min(y - above, above + gap - y);
      const penalty = gap < NARROW_GAP ? NARROW_PENALTY : 3 * Math.max(0, NARROW_GAP - clearance);
      return { y, penalty, links: [] };
    });
  });
}
