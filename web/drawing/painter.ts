import cytoscape, { type Core, type ElementDefinition } from "cytoscape";
import { cutName } from "../cuts.ts";
import { cardElements } from "./card-elements.ts";
import { linkElement } from "./link-element.ts";
import { type Link, linkId, type PlacedCard, type Scene } from "./scene.ts";
import { drawingStyle } from "./style.ts";

export interface Painting {
  readonly scene: Scene;
  /** The name of a card, or those of a link's ends. */
  readonly select: readonly string[];
  readonly cut: readonly string[];
}

/** Keeps a Cytoscape graph in step with a scene, touching only the elements that differ. */
export class Painter {
  readonly graph: Core;
  #painting: Painting = { scene: { cards: [], links: [] }, select: [], cut: [] };
  #cards = new Map<string, PlacedCard>();
  #boxes: ElementDefinition[] = [];
  #drawn = new Map<string, string>();
  #pointed: string | undefined;

  constructor(container: HTMLElement) {
    this.graph = cytoscape({
      container,
      style: drawingStyle(),
      layout: { name: "preset" },
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
      minZoom: 0.1,
      maxZoom: 2.5,
    });
  }

  card(id: string): PlacedCard | undefined {
    return this.#cards.get(id);
  }

  /** Returns the cards that were not there before. */
  paint(painting: Painting): PlacedCard[] {
    const { cards, captions = [] } = painting.scene;
    const fresh = cards.filter(({ id }) => !this.#cards.has(id));
    if (painting.scene !== this.#painting.scene) {
      this.#cards = new Map(cards.map((card) => [card.id, card]));
      this.#boxes = [
        ...cards.flatMap(cardElements),
        ...captions.map(
          ({ text, x, y }): ElementDefinition => ({
            group: "nodes",
            data: { id: `\t${text}${x}`, text },
            position: { x, y },
            classes: "caption",
          }),
        ),
      ];
    }
    this.#painting = painting;
    this.#update();
    return fresh;
  }

  /** Lights the links of a card, or one link, or with nothing puts them out. */
  point(id: string | undefined): void {
    if (id === this.#pointed) return;
    this.#pointed = id;
    this.#update();
  }

  #update(): void {
    const { scene, select } = this.#painting;
    const selected = (id: string): boolean => select.length === 1 && this.card(id)?.name === select[0];
    const states = (id: string): string =>
      `${selected(id) ? " selected" : ""}${id === this.#pointed ? " pointed" : ""}`;
    const wanted = [
      ...this.#boxes.map((part) => ({ ...part, classes: part.classes + states(part.data.id ?? "") })),
      ...scene.links.flatMap((link) => this.#linkElements(link, selected)),
    ];
    const before = this.#drawn;
    this.#drawn = new Map(wanted.map((element) => [element.data.id ?? "", JSON.stringify(element)]));
    const changed = wanted.filter(({ data: { id = "" } }) => before.get(id) !== this.#drawn.get(id));
    this.graph.batch(() => {
      this.graph
        .elements()
        .filter((element) => !this.#drawn.has(element.id()))
        .remove();
      for (const { data, position, classes } of changed.filter(({ data: { id = "" } }) => before.has(id))) {
        const element = this.graph.getElementById(data.id ?? "");
        element.data(data).classes(classes ?? "");
        if (position !== undefined) element.position({ ...position });
      }
      // Cytoscape keeps and changes the objects that it is given.
      this.graph.add(structuredClone(changed.filter(({ data: { id = "" } }) => !before.has(id))));
    });
  }

  #linkElements(link: Link, selected: (id: string) => boolean): ElementDefinition[] {
    const [from, to] = [this.card(link.from), this.card(link.to)];
    if (from === undefined || to === undefined) return [];
    const { select, cut } = this.#painting;
    const chosen = from.name === select[0] && to.name === select[1];
    const pointed = [link.from, link.to, linkId(link)].some((id) => id === this.#pointed || selected(id));
    const isCut = cut.includes(cutName(from.name, to.name));
    if (link.quiet && !pointed && !chosen && !isCut) return [];
    const element = linkElement(link, from, to, isCut);
    return [
      { ...element, classes: `${element.classes}${chosen ? " selected" : ""}${pointed ? " pointed" : ""}` },
    ];
  }
}
