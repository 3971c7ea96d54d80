import cytoscape, { type EventObjectNode } from "cytoscape";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { goTo } from "../route.ts";
import { elementsFor, type Focus } from "./elements.ts";
import { graphStyle } from "./graph-style.ts";

const PADDING = 16;

export function FocusGraph({ focus }: { focus: Focus }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const container = box.current;
    if (container === null) return undefined;
    const graph = cytoscape({
      container,
      autoungrabify: true,
      autounselectify: true,
      minZoom: 0.3,
      maxZoom: 2,
    });
    const draw = (): void => {
      graph.resize().style(graphStyle());
      graph.elements().remove();
      graph.add(elementsFor(focus, container.clientHeight - PADDING));
      graph.fit(undefined, PADDING);
      graph.zoom(Math.min(graph.zoom(), 1.15)).center();
    };
    graph.on("tap", "node[path]", ({ target }: EventObjectNode) => goTo({ file: target.data("path") }));
    graph.on("mouseover mouseout", "node[path]", ({ type, target }: EventObjectNode) => {
      container.style.cursor = type === "mouseover" ? "pointer" : "";
      container.title = type === "mouseover" ? target.data("path") : "";
    });
    const sizes = new ResizeObserver(draw);
    const theme = matchMedia("(prefers-color-scheme: dark)");
    sizes.observe(container);
    theme.addEventListener("change", draw);
    return () => {
      sizes.disconnect();
      theme.removeEventListener("change", draw);
      graph.destroy();
    };
  }, [focus]);
  return (
    <div
      ref={box}
      class="graph"
      role="img"
      aria-label="The file's direct includers and includes, as in the lists"
    />
  );
}
