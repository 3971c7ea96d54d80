import type { Card } from "./scene.ts";

export const FONT = 'Inter, "Segoe UI", Roboto, "Helvetica Neue", "Liberation Sans", Arial, sans-serif';
export const FONT_SIZE = 12.5;
export const SMALL_FONT_SIZE = 11;
export const ICON_WIDTH = 16;
export const PADDING = 6;
const WIDEST_CARD = 320;

let ruler: CanvasRenderingContext2D | null | undefined;

export function textWidth(text: string, size = FONT_SIZE, weight = 400): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (ruler === null) return text.length * size * 0.6;
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

function handleWidth({ handle }: Card): number {
  return handle === undefined ? 0 : Math.max(20, textWidth(handle.text, SMALL_FONT_SIZE) + 10);
}

export function noteWidth({ note }: Card): number {
  return note === undefined ? 0 : textWidth(note, SMALL_FONT_SIZE) + PADDING;
}

function labelWidth(card: Card, label: string): number {
  return textWidth(label, FONT_SIZE, card.focus ? 700 : 400);
}

/** What handles take up at each end. */
export function insetsOf(card: Card): { left: number; right: number } {
  const at = (side: string): number => (card.handle?.side === side ? handleWidth(card) : 0);
  return { left: card.gutter ?? at("left"), right: at("right") };
}

/** The width of everything but the text. */
function decorationWidth(card: Card): number {
  const { left, right } = insetsOf(card);
  return PADDING * 3 + ICON_WIDTH * (1 + card.marks.length) + noteWidth(card) + left + right + 2;
}

/** The untruncated width. A long name may exceed `widest`; a long folder may not. */
export function naturalWidth(card: Card, widest: number): number {
  const bare = decorationWidth(card) + labelWidth(card, card.label);
  return Math.ceil(Math.min(bare + textWidth(card.prefix), Math.max(widest, Math.min(bare, WIDEST_CARD))));
}

/** Truncates to fit: first the outer folders, then the middle of the name. */
export function fittedText(card: Card, width: number): { prefix: string; label: string } {
  const room = width - decorationWidth(card) + 0.5;
  const folders = card.prefix.split("/");
  const shortened = folders.slice(1).map((_, index) => `…/${folders.slice(index + 1).join("/")}`);
  const prefix = [card.prefix, ...shortened].find(
    (text) => textWidth(text) + labelWidth(card, card.label) <= room,
  );
  let label = card.label;
  for (let kept = label.length >> 1; kept > 1 && labelWidth(card, label) > room; kept--) {
    label = `${card.label.slice(0, kept)}…${card.label.slice(-kept)}`;
  }
  return { prefix: prefix ?? "", label };
}
