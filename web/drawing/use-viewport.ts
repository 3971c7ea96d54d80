import type { Core, Position } from "cytoscape";
import { useRef } from "preact/hooks";
import { currentPlace } from "../place/place.ts";
import type { Route } from "../route.ts";
import type { Changes } from "./painter.ts";
import type { Scene } from "./scene.ts";
import { frame, reveal } from "./viewport.ts";

interface PaintResult extends Changes {
  readonly scene: Scene;
  readonly route: Route;
  readonly viewportKey: string;
  readonly width: number;
  readonly height: number;
}

/** Returns a function that positions the viewport after each paint. */
export function useViewport(): (graph: Core, shot: PaintResult) => void {
  const last = useRef<{ viewportKey: string; width: number; selection: string; key: string }>(null);
  return (graph, { scene, route, viewportKey, width, height, fresh, turned }) => {
    const before = last.current;
    const key = `viewport ${width} ${viewportKey}`;
    const selected = scene.cards.filter(({ name }) => route.select.includes(name));
    const selection = JSON.stringify([
      selected.map(({ id }) => id),
      route.select.length > 0 && [width, height],
    ]);
    // Do not rescale when a click opens the details panel.
    const isResized = width !== before?.width && route.select.length === 0;
    const isFitted = viewportKey !== before?.viewportKey || isResized;
    last.current = { viewportKey, width: isFitted ? width : before.width, selection, key };
    if (before === null) graph.on("viewport", () => keep(graph, last.current?.key ?? key));

    graph.resize();
    const place = currentPlace();
    const kept = place.values[key] as { zoom: number; pan: Position } | undefined;
    if (!place.isNew && kept !== undefined) {
      graph.viewport(structuredClone(kept));
      return;
    }
    // Each step may undo the previous one, so the most important comes last.
    if (isFitted) frame(graph, scene, { readable: true });
    if (fresh.length < scene.cards.length && (!isFitted || scene.cards.every((card) => !card.focus)))
      reveal(graph, fresh);
    reveal(graph, isFitted ? scene.cards.filter(({ name }) => name === route.open.at(-1)) : turned);
    if (isFitted || selection !== before.selection) reveal(graph, selected.slice(0, route.select.length));
  };
}

function keep(graph: Core, key: string): void {
  currentPlace().values[key] = { zoom: graph.zoom(), pan: { ...graph.pan() } };
}
