import type { StylesheetJson } from "cytoscape";
import { MARKS } from "../marks.ts";
import { ICONS, type IconName } from "../parts/icon.tsx";
import { colourOf } from "../theme.ts";
import { FONT, FONT_SIZE, SMALL_FONT_SIZE } from "./card-layout.ts";
import { CARD_HEIGHT, heightOf } from "./scene.ts";

type Rule = readonly [selector: string, style: Record<string, string | number>];

function iconRule(name: IconName, colour: string): Rule {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64" viewBox="0 0 16 16"><path d="${ICONS[name]}" fill="none" stroke="${colourOf(colour)}" stroke-width="1.7" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
  return [`.icon-${name}`, { "background-image": `data:image/svg+xml,${encodeURIComponent(svg)}` }];
}

function cardRules(): Rule[] {
  const [text, muted, accent, soft] = ["text", "muted", "accent", "accent-soft"].map(colourOf) as [
    string,
    string,
    string,
    string,
  ];
  const solid = { "background-opacity": 1, width: "data(width)" };
  return [
    [
      "node",
      {
        shape: "rectangle",
        width: 1,
        height: 1,
        "background-opacity": 0,
        "overlay-opacity": 0,
        events: "no",
        "z-index": 2,
        color: text,
        "font-family": FONT,
        "font-size": FONT_SIZE,
        "text-valign": "center",
        "text-margin-y": 0.75,
        "text-halign": "right",
      },
    ],
    ["node[text]", { label: "data(text)" }],
    [
      ".box",
      {
        ...solid,
        shape: "round-rectangle",
        "corner-radius": 6,
        height: CARD_HEIGHT,
        events: "yes",
        "z-index": 1,
        "background-color": colourOf("surface"),
        "border-width": 1,
        "border-color": colourOf("line-strong"),
      },
    ],
    [".box.folder, .box.more", { "background-color": colourOf("sunken") }],
    [".box.heading", { "background-opacity": 0, "border-opacity": 0 }],
    [".box.absent", { "border-style": "dashed", "border-color": colourOf("missing") }],
    [".box.lit", { "border-color": accent, "border-width": 1.5 }],
    [
      ".box.focus",
      {
        "background-color": soft,
        "border-color": accent,
        "border-width": 1.5,
        height: heightOf({ focus: true }),
      },
    ],
    [".box.pointed, .box.selected", { "border-color": accent }],
    [".box.selected", { "border-width": 2.5 }],
    [".disc", { ...solid, shape: "ellipse", height: "data(width)", "background-color": colourOf("cost") }],
    [".disc.folder", { shape: "round-rectangle", "corner-radius": 2 }],
    [".emblem", { width: 13, height: 13, "background-fit": "contain" }],
    [".prefix, .note, .caption, .label.system, .label.more", { color: muted }],
    [".label.system", { "font-style": "italic" }],
    [".label.focus", { "font-weight": 700 }],
    [".note", { "font-size": SMALL_FONT_SIZE, "text-halign": "left" }],
    [".caption", { "font-size": SMALL_FONT_SIZE, "font-weight": 700, "text-halign": "center" }],
    [
      ".handle",
      {
        ...solid,
        shape: "round-rectangle",
        "corner-radius": 4,
        height: CARD_HEIGHT - 6,
        events: "yes",
        "background-color": soft,
        color: accent,
        "font-size": SMALL_FONT_SIZE,
        "text-halign": "center",
      },
    ],
    iconRule("down", "muted"),
    iconRule("more", "muted"),
    ...MARKS.map((mark) => iconRule(mark, mark)),
  ];
}

function linkRules(): Rule[] {
  const painted = (name: string): Rule[1] => ({
    "line-color": colourOf(name),
    "target-arrow-color": colourOf(name),
  });
  return [
    [
      "edge",
      {
        ...painted("edge"),
        width: "data(width)",
        "curve-style": "unbundled-bezier",
        "edge-distances": "endpoints",
        "source-endpoint": "data(start)",
        "target-endpoint": "data(end)",
        "control-point-weights": "data(weights)",
        "control-point-distances": "data(distances)",
        "target-arrow-shape": "triangle",
        "arrow-scale": 0.7,
        "overlay-opacity": 0,
        "font-family": FONT,
        "font-size": SMALL_FONT_SIZE,
        "text-events": "yes",
        "text-background-color": colourOf("page"),
        "text-background-opacity": 1,
        "text-background-padding": "2px",
      },
    ],
    ["edge.faint", painted("edge-faint")],
    ["edge.bridged", { "line-style": "dotted" }],
    ["edge.lit, edge.pointed, edge.selected", { ...painted("accent"), "z-index": 1 }],
    ["edge.lit", { width: 2 }],
    ["edge.selected", { width: 3.5 }],
    [
      "edge.cut",
      {
        ...painted("missing"),
        label: "data(cut)",
        color: colourOf("missing"),
        "line-style": "dashed",
        "z-index": 1,
      },
    ],
  ];
}

/** In the current theme. */
export function drawingStyle(): StylesheetJson {
  const rules: Rule[] = [["core", { "active-bg-opacity": 0 }], ...cardRules(), ...linkRules()];
  return rules.map(([selector, style]) => ({ selector, style }));
}
