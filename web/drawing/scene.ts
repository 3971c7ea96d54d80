import type { Mark } from "../marks.ts";

export const CARD_HEIGHT = 24;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** One box of a drawing. */
export interface Card {
  readonly id: string;
  /** What the URL calls it when it is selected. A file on both sides of the focus has two cards of one name. */
  readonly name: string;
  /** `heading` is an open folder, and `more` the rest of a long list. */
  readonly kind: "file" | "folder" | "heading" | "more";
  /** The dim start of the label, truncated first. */
  readonly prefix: string;
  readonly label: string;
  /** Dim, at the far end. */
  readonly note?: string;
  /** For the tooltip and for screen readers. */
  readonly description: string;
  /** Its cost as a share of the largest in the drawing. */
  readonly weight: number;
  readonly marks: readonly Mark[];
  readonly system?: boolean;
  readonly focus?: boolean;
  readonly lit?: boolean;
  /** Room at the left end, so that the labels of a column line up whether or not they have a handle there. */
  readonly gutter?: number;
  /** A button at one end. */
  readonly handle?: { readonly side: "left" | "right"; readonly text: string; readonly description: string };
}

/** The point is the card's middle. */
export interface PlacedCard extends Card, Point {
  readonly width: number;
}

/** An arrow from the card that includes to the card that is included. */
export interface Link {
  readonly from: string;
  readonly to: string;
  /** How many it stands for. */
  readonly count: number;
  readonly description?: string;
  /** Passes through files that are hidden. */
  readonly bridged?: boolean;
  readonly lit?: boolean;
  readonly faint?: boolean;
  /** Drawn only while one of its ends is pointed at or selected. */
  readonly quiet?: boolean;
  /** Runs from the top down and not from left to right. */
  readonly downward?: boolean;
  readonly bends?: readonly Point[];
}

export interface Caption extends Point {
  readonly text: string;
}

/** All that a view wants drawn. It knows nothing of Cytoscape. */
export interface Scene {
  readonly cards: readonly PlacedCard[];
  readonly links: readonly Link[];
  readonly captions?: readonly Caption[];
}

export function heightOf({ focus }: Pick<Card, "focus">): number {
  return focus ? CARD_HEIGHT + 8 : CARD_HEIGHT;
}

export function linkId({ from, to }: Pick<Link, "from" | "to">): string {
  return `${from}\n${to}`;
}

/** One link for each pair of cards, with the counts added up. A card has no link to itself. */
export function mergedLinks(links: Iterable<Link>): Link[] {
  const merged = new Map<string, Link>();
  for (const link of links) {
    if (link.from === link.to) continue;
    const known = merged.get(linkId(link));
    merged.set(
      linkId(link),
      known ? { ...known, count: known.count + link.count, bridged: known.bridged && link.bridged } : link,
    );
  }
  return [...merged.values()];
}
