import type { ElementDefinition } from "cytoscape";
import { fittedText, ICON_WIDTH, insetsOf, noteWidth, PADDING, textWidth } from "./card-layout.ts";
import type { PlacedCard } from "./scene.ts";

const SMALLEST_DISC = 4;
const LARGEST_DISC = 17;
const ICONS_BY_KIND = { heading: "down", more: "more" };

/** A Cytoscape node has one label in one colour, so a card is a box with small nodes on top. */
export function cardElements(card: PlacedCard): ElementDefinition[] {
  const { id, x, y, width, kind, handle } = card;
  const traits = (["focus", "lit", "system"] as const).filter((trait) => card[trait]);
  const part = (role: string, at: number, data: object, ...classes: string[]): ElementDefinition => ({
    group: "nodes",
    data: { id: role === "box" ? id : `${id}\t${role}`, card: id, ...data },
    position: { x: at, y },
    classes: [role, kind, ...traits, ...classes].join(" "),
  });
  const left = x - width / 2 + insetsOf(card).left + PADDING;
  const right = x + width / 2 - insetsOf(card).right - PADDING;
  const textStart = left + ICON_WIDTH + PADDING - 2;
  const { prefix, label } = fittedText(card, width);

  const disc = SMALLEST_DISC + (LARGEST_DISC - SMALLEST_DISC) * Math.sqrt(Math.min(card.weight, 1));
  const parts = [
    part(
      "box",
      x,
      { width, name: card.name },
      card.marks.includes("missing") && kind === "file" ? "absent" : "",
    ),
    kind === "heading" || kind === "more"
      ? part("emblem", left + ICON_WIDTH / 2, {}, `icon-${ICONS_BY_KIND[kind]}`)
      : part("disc", left + ICON_WIDTH / 2, { width: disc }),
    part("label", textStart + textWidth(prefix), { text: label }),
    ...card.marks.map((mark, index) =>
      part(mark, right - noteWidth(card) - ICON_WIDTH * (index + 0.5) + 2, {}, "emblem", `icon-${mark}`),
    ),
  ];
  if (prefix !== "") parts.push(part("prefix", textStart, { text: prefix }));
  if (card.note !== undefined) parts.push(part("note", right, { text: card.note }));
  if (handle !== undefined) {
    const room = insetsOf(card)[handle.side];
    const middle = (width - room) / 2 - 2;
    const data = { text: handle.text, width: room - 2 };
    parts.push(part("handle", handle.side === "left" ? x - middle : x + middle, data));
  }
  return parts;
}
