import type { EventObject } from "cytoscape";
import { goTo } from "../route.ts";
import type { Painter } from "./painter.ts";
import type { PlacedCard } from "./scene.ts";
import { followWheel } from "./viewport.ts";

export interface CardActions {
  /** A click. */
  press(card: PlacedCard): void;
  /** A double click. */
  enter(card: PlacedCard): void;
  /** A click on the card's handle. */
  handle(card: PlacedCard): void;
  /** Says what is under the pointer. Empty for nothing. */
  hint(text: string): void;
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
  // The first click of two may open a folder, and so put another card under the pointer.
  let lastTwo: string[] = [];
  onCard("tap", ".box", (card) => {
    lastTwo = [...lastTwo.slice(-1), card.id];
    press(card);
  });
  onCard("dbltap", ".box", (card) => lastTwo[0] === card.id && enter(card));
  onCard("tap", ".handle", handle);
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
