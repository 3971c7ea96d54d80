import type { StylesheetJson } from "cytoscape";
import { NODE_HEIGHT, NODE_WIDTH } from "./elements.ts";

/** The canvas takes its colours from the page's style sheet. */
export function graphStyle(): StylesheetJson {
  const page = getComputedStyle(document.documentElement);
  const value = (name: string): string => page.getPropertyValue(`--${name}`).trim();
  return [
    {
      selector: "node",
      style: {
        shape: "round-rectangle",
        width: NODE_WIDTH,
        height: NODE_HEIGHT,
        "background-color": value("paper"),
        "border-width": 1,
        "border-color": value("edge"),
        label: "data(label)",
        color: value("ink"),
        "font-family": "monospace",
        "font-size": 12,
        "line-height": 1.15,
        "text-valign": "center",
        "text-wrap": "wrap",
      },
    },
    { selector: ".source", style: { shape: "rectangle", "background-color": value("tint") } },
    { selector: ".system", style: { color: value("muted") } },
    {
      selector: ".missing",
      style: { "border-style": "dashed", "border-color": value("alert"), color: value("alert") },
    },
    {
      selector: ".more",
      style: { "border-style": "dotted", "background-opacity": 0, color: value("muted") },
    },
    {
      selector: ".focus",
      style: { "background-color": value("accent"), "border-width": 0, color: value("paper") },
    },
    {
      selector: "edge",
      style: {
        width: 1.2,
        "curve-style": "round-taxi",
        "taxi-direction": "rightward",
        "line-color": value("edge"),
        "target-arrow-color": value("edge"),
        "target-arrow-shape": "triangle",
      },
    },
  ];
}
