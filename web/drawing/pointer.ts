import type { EventObject } from "cytoscape";
import { onSecondClick } from "../place/double-click.ts";
import { goTo, type Route } from "../route.ts";
import type { Painter } from "./painter.ts";
import type { PlacedCard } from "./scene.ts";
import { followWheel } from "./viewport.ts";

/** Where each gesture on a card leads, if anywhere. */
export interface CardActions {
  /** A click. */
  press(card: PlacedCard): Partial<Route> | undefined;
  /** A double click. */
  enter(card: PlacedCard): Partial<Route> | undefined;
  /** A click on the card's handle. */
  handle(card: PlacedCard): Partial<Route> | undefined;
  /** Says what is under the pointer. Empty for nothing. */
  hint(text: string): void;
}

export function follow(changes: Partial<Route> | undefined): void {
  if (changes !== undefined) goTo(changes);
}

export function followPointer(
  painter: Painter,
  container: HTMLElement,
  { press, enter, handle, hint }: CardActions,
): void {
  const { graph } = painter;
  const onCard = (event: string, selector: string, act: (card: PlacedCard) => void): void => {
    graph.on(event, selector, ({ target }: EventObject) => {
      const card = painter.card(target.data("card"));
      if (card !== undefined) act(card);
    });
  };
  // Cytoscape blurs the focused element.
  graph.on("tap", () => container.focus({ preventScroll: true }));
  onCard("tap", ".box", (card) => {
    onSecondClick(enter(card));
    follow(press(card));
  });
  onCard("tap", ".handle", (card) => follow(handle(card)));
  graph.on("tap", "edge", ({ target }) =>
    goTo({ select: [target.source().data("name"), target.target().data("name")] }),
  );
  graph.on("tap", ({ target }) => target === graph && goTo({ select: [] }));

  const point = (id: string | undefined, text: string): void => {
    container.style.cursor = id === undefined ? "" : "pointer";
    painter.point(id);
    hint(text);
  };
  onCard("mouseover", ".box", (card) => point(card.id, card.description));
  onCard("mouseover", ".handle", (card) => point(card.id, card.handle?.description ?? ""));
  graph.on("mouseover", "edge", ({ target }) =>
    point(target.id(), `${target.data("description")} · Click for the directives`),
  );
  graph.on("mouseout", "node, edge", () => point(undefined, ""));
  container.addEventListener("mouseleave", () => point(undefined, ""));
  container.parentElement?.addEventListener("wheel", (event) => followWheel(graph, event), {
    capture: true,
    passive: false,
  });
}
