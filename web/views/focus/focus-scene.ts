import { insetsOf, naturalWidth } from "../../drawing/card-layout.ts";
import { fileCard } from "../../drawing/file-card.ts";
import {
  CARD_HEIGHT,
  type Caption,
  type Card,
  type Link,
  mergedLinks,
  type PlacedCard,
  type Scene,
} from "../../drawing/scene.ts";
import { figure } from "../../format.ts";
import type { FocusQuery, FocusQueryVariables } from "../../generated/operations.ts";
import { groupBy, largest, sum } from "../../lists.ts";
import type { Route } from "../../route.ts";
import { fold, type IsOpen, type Neighbour, type Row } from "./fold.ts";
import { cardIdOf, rowCard, type Side } from "./row-card.ts";

/** A column's initial row limit: for the nearest two columns, and for the rest. */
const ROOM = { near: 22, far: 12 };
const COLUMN_GAP = 52;
/** A tall fan of arrows is easier to follow where it is wide. */
const WIDER_PER_ROW = 2;
const INDENT = 12;
/** Above this many links on one side, each card shows only its heaviest until hovered. */
const MAX_LINKS = 60;

interface FocusScene extends Scene {
  /** The files behind each folder's card. */
  readonly paths: ReadonlyMap<string, readonly string[]>;
  /** The keys of what is open: those that were asked for, and then those that hid a selected file. */
  readonly open: readonly string[];
}

/** The file in the middle, with a column for each step away from it: includers to the left, includes to the right. */
export function focusScene(
  file: NonNullable<FocusQuery["file"]>,
  asked: FocusQueryVariables,
  { open, select }: Pick<Route, "open" | "select">,
): FocusScene {
  const opened = new Set(open);
  const isOpen: IsOpen = (key, members) => {
    if (members.some((member) => select.includes(member.file.path))) opened.add(key);
    return opened.has(key);
  };
  const all = [...(file.includedBy?.nodes ?? []), ...(file.includes?.nodes ?? [])];
  const most = Math.max(
    file.addedBytes,
    largest(all, (neighbour) => neighbour.file.addedBytes),
  );
  const card = { ...fileCard(file, most), focus: true };
  const focus = { ...card, x: 0, y: 0, width: naturalWidth(card, widestOf(asked.depth ?? Infinity)) };
  const sides = (["includedBy", "includes"] as const).map((side) => {
    const expanded = [(side === "includes" ? asked.expandIncludes : asked.expandIncluders) ?? []].flat();
    const settings = { side, depth: asked.depth ?? Infinity, expanded, most };
    return sideScene(file[side]?.nodes ?? [], focus, settings, isOpen);
  });
  return {
    cards: [focus, ...sides.flatMap(({ cards }) => cards)],
    links: sides.flatMap(({ links }) => links),
    captions: sides.flatMap(({ captions = [] }) => captions),
    paths: new Map(sides.flatMap(({ paths }) => [...paths])),
    open: [...opened],
  };
}

/** Narrower cards let more columns fit. */
function widestOf(depth: number): number {
  return depth > 1 ? 170 : 250;
}

function sideScene(
  nodes: readonly Neighbour[],
  focus: PlacedCard,
  settings: Side,
  isOpen: IsOpen,
): Omit<FocusScene, "open"> {
  const outward = settings.side === "includes" ? 1 : -1;
  const cardOf = new Map(nodes.slice(0, 1).map((start) => [start, focus]));
  const parentsOf = ({ via, bridgedFrom, distance }: Neighbour): Neighbour[] =>
    [...via, bridgedFrom ?? -1]
      .flatMap((position) => nodes[position] ?? [])
      .filter((parent) => parent.distance < distance);
  const heightOf = (members: readonly Neighbour[]): number => {
    const parents = members.flatMap(parentsOf);
    return sum(parents, (parent) => cardOf.get(parent)?.y ?? 0) / Math.max(parents.length, 1);
  };
  const cards: PlacedCard[] = [];
  const captions: Caption[] = [];
  const paths = new Map<string, readonly string[]>();
  const pitch = CARD_HEIGHT + 4;
  let edge = focus.width / 2;

  for (const [distance, members] of groupBy(nodes.slice(1), (neighbour) => neighbour.distance)) {
    // Group the files of each expansion, so that the next one does not fold them away.
    const ownerOf = (member: Neighbour): string => {
      const parents = distance > settings.depth ? parentsOf(member) : [];
      return settings.expanded.find((path) => parents.some(({ file }) => file.path === path)) ?? "";
    };
    const rows = [...groupBy(members, ownerOf)]
      .flatMap(([owner, bundle]): { row: Row; y: number }[] => {
        const room = owner === "" && distance <= 2 ? ROOM.near : ROOM.far;
        const folded = fold(bundle, [settings.side, distance, owner].filter(Boolean).join(":"), room, isOpen);
        const shared = folded.every(({ kind }) => kind === "file") ? undefined : heightOf(bundle);
        return folded.map((row) => ({ row, y: shared ?? heightOf(row.members) }));
      })
      .sort((left, right) => left.y - right.y)
      .map(({ row, y }) => ({ row, y, card: rowCard(row, settings) }));
    const gutter = largest(rows, ({ card }) => insetsOf(card).left);
    const aligned = (card: Card): Card => (card.kind === "file" ? { ...card, gutter } : card);
    const width = largest(
      rows,
      ({ row, card }) => naturalWidth(aligned(card), widestOf(settings.depth)) + row.indent * INDENT,
    );
    const gap =
      COLUMN_GAP +
      (distance === 1 && settings.depth === 1 ? WIDER_PER_ROW * Math.min(members.length, ROOM.near) : 0);
    const x = outward * (edge + gap + width / 2);
    // Dotted arrows need room to pass between the cards.
    const isCrossed = nodes.some(
      (node) => node.distance > distance && (nodes[node.bridgedFrom ?? -1]?.distance ?? Infinity) < distance,
    );
    const heights = stacked(
      rows.map(({ y }) => y),
      rows.length <= ROOM.far || isCrossed ? pitch + 8 : pitch,
    );
    edge += gap + width;
    for (const [index, { row, card }] of rows.entries()) {
      const inset = row.indent * INDENT;
      const placed = { ...aligned(card), x: x + inset / 2, y: heights[index] ?? 0, width: width - inset };
      cards.push(placed);
      if (row.kind !== "file")
        paths.set(
          card.name,
          row.members.map(({ file }) => file.path),
        );
      if (row.kind !== "heading") for (const member of row.members) cardOf.set(member, placed);
    }
    const title =
      distance > 1 ? `${distance} steps away` : settings.side === "includes" ? "Includes" : "Included by";
    captions.push({
      text: `${title.toUpperCase()} · ${figure(members.length)}`,
      x,
      y: (heights[0] ?? 0) - CARD_HEIGHT,
    });
  }
  return { cards, captions, paths, links: linksOf(nodes, cardOf, settings) };
}

function linksOf(
  nodes: readonly Neighbour[],
  cardOf: ReadonlyMap<Neighbour, PlacedCard>,
  settings: Side,
): Link[] {
  const distances = new Map([...cardOf].map(([{ distance }, { id }]) => [id, distance]));
  const ids = nodes.map((node) => cardOf.get(node)?.id ?? "");
  // Until the end of this function, a link leads away from the focus.
  const links = mergedLinks(
    nodes.flatMap(({ via, bridgedFrom }, position) => {
      const step = (from: number, bridged: boolean): Link => ({
        from: ids[from] ?? "",
        to: ids[position] ?? "",
        count: 1,
        bridged,
      });
      return [
        ...via.map((from) => step(from, false)),
        ...(bridgedFrom == null ? [] : [step(bridgedFrom, true)]),
      ];
    }),
  );
  const leadsOut = ({ from, to }: Link): boolean => (distances.get(from) ?? 0) < (distances.get(to) ?? 0);
  const byWeight = links.filter(leadsOut).sort((left, right) => left.count - right.count);
  const heaviest = new Map(byWeight.map((link) => [link.to, link]));
  const expanded = new Set(settings.expanded.map((path) => cardIdOf(settings.side, path)));
  return links.map((link) => ({
    ...link,
    ...(settings.side === "includedBy" && { from: link.to, to: link.from }),
    faint: !leadsOut(link),
    quiet: links.length > MAX_LINKS && heaviest.get(link.to) !== link && !expanded.has(link.from),
  }));
}

/** Positions in order, at least `pitch` apart, as near to `wanted` as possible. */
function stacked(wanted: readonly number[], pitch: number): number[] {
  const runs: number[][] = [];
  const topOf = (run: readonly number[]): number =>
    sum(run, (y) => y) / run.length - ((run.length - 1) * pitch) / 2;
  for (const y of wanted) {
    let run = [y];
    for (let above = runs.at(-1); above !== undefined; above = runs.at(-1)) {
      if (topOf(above) + above.length * pitch <= topOf(run)) break;
      run = [...above, ...run];
      runs.pop();
    }
    runs.push(run);
  }
  return runs.flatMap((run) => {
    const top = topOf(run);
    return run.map((_, index) => top + index * pitch);
  });
}
