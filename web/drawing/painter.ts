import cytoscape, { type Core, type ElementDefinition } from "cytoscape";
import { pairName } from "../cuts/include-names.ts";
import { cardElements } from "./card-elements.ts";
import { type Router, routerOf } from "./lanes.ts";
import { linkElement } from "./link-element.ts";
import { type Link, linkId, type PlacedCard, type Scene } from "./scene.ts";
import { drawingStyle } from "./style.ts";

/** The most elements added in one frame, so that a large drawing never keeps a click waiting. */
const SLICE = 130;

interface Painting {
  readonly scene: Scene;
  /** The name of a card, or those of a link's ends. */
  readonly select: readonly string[];
  /** What is written on the arrows that are cut, by the name of the pair. */
  readonly cut: ReadonlyMap<string, string>;
}

export interface Changes {
  /** The cards that were not there before. */
  readonly fresh: readonly PlacedCard[];
  /** The folders that have been opened or closed. */
  readonly turned: readonly PlacedCard[];
}

/** Keeps a Cytoscape graph in step with a scene, touching only the elements that differ. */
export class Painter {
  readonly graph: Core;
  #painting: Painting = { scene: { cards: [], links: [] }, select: [], cut: new Map() };
  #router: Router = () => [];
  #cards = new Map<string, PlacedCard>();
  #boxes: ElementDefinition[] = [];
  #drawn = new Map<string, string>();
  #pointed: string | undefined;
  #nextSlice = 0;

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

  paint(painting: Painting): Changes {
    const { cards, captions = [] } = painting.scene;
    const fresh = cards.filter(({ id }) => !this.#cards.has(id));
    const turned = cards.filter(({ id, kind }) => (this.card(id)?.kind ?? kind) !== kind);
    if (painting.scene !== this.#painting.scene) {
      this.#cards = new Map(cards.map((card) => [card.id, card]));
      this.#router = routerOf(painting.scene);
      if (!this.#cards.has(this.#pointed ?? "")) this.#pointed = undefined;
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
    // Setting up Cytoscape is slow, so leave the first slice to the next frame.
    if (this.#drawn.size === 0) this.#continueUnless(false);
    else this.#update();
    return { fresh, turned };
  }

  /** Highlights a card's links or one link. Undefined clears the highlight. */
  point(id: string | undefined): void {
    if (id === this.#pointed) return;
    this.#pointed = id;
    this.#update();
  }

  /** Redraws in the current theme. */
  restyle(): void {
    this.graph.elements().remove();
    this.graph.style(drawingStyle());
    this.#drawn.clear();
    this.#update();
  }

  /** Draws at once all that was left for later frames. */
  finish(): void {
    this.#update(Infinity);
  }

  destroy(): void {
    cancelAnimationFrame(this.#nextSlice);
    this.graph.destroy();
  }

  #update(slice = SLICE): void {
    const { scene, select } = this.#painting;
    const selected = (id: string): boolean => select.length === 1 && this.card(id)?.name === select[0];
    const states = (id: string): string =>
      `${selected(id) ? " selected" : ""}${id === this.#pointed ? " pointed" : ""}`;
    const wanted = [
      ...this.#boxes.map((part) => ({ ...part, classes: part.classes + states(part.data.id ?? "") })),
      ...scene.links.flatMap((link) => this.#linkElements(link, selected)),
    ];
    this.#continueUnless(this.#approach(wanted, slice));
  }

  #continueUnless(complete: boolean): void {
    this.graph.container()?.setAttribute("aria-busy", `${!complete}`);
    cancelAnimationFrame(this.#nextSlice);
    if (!complete) this.#nextSlice = requestAnimationFrame(() => this.#update());
  }

  /** Syncs the graph to `wanted`, adding at most `slice` elements. Returns whether it is complete. */
  #approach(wanted: readonly ElementDefinition[], slice: number): boolean {
    const idOf = ({ data }: ElementDefinition): string => data.id ?? "";
    const before = this.#drawn;
    const kept = wanted.filter((element) => before.has(idOf(element)));
    const added = wanted.filter((element) => !before.has(idOf(element))).slice(0, slice);
    this.#drawn = new Map([...kept, ...added].map((element) => [idOf(element), JSON.stringify(element)]));
    const changed = kept.filter((element) => before.get(idOf(element)) !== this.#drawn.get(idOf(element)));
    this.graph.batch(() => {
      this.graph.remove(this.graph.elements().filter((element) => !this.#drawn.has(element.id())));
      for (const { data, position, classes } of changed) {
        const element = this.graph.getElementById(data.id ?? "");
        element.data(data).classes(classes ?? "");
        if (position !== undefined) element.position({ ...position });
      }
      // Cytoscape keeps and changes the objects that it is given.
      this.graph.add(structuredClone(added));
    });
    return this.#drawn.size === wanted.length;
  }

  #linkElements(link: Link, selected: (id: string) => boolean): ElementDefinition[] {
    const [from, to] = [this.card(link.from), this.card(link.to)];
    if (from === undefined || to === undefined) return [];
    const { select, cut } = this.#painting;
    const chosen = from.name === select[0] && to.name === select[1];
    const pointed = [link.from, link.to, linkId(link)].some((id) => id === this.#pointed || selected(id));
    const label = link.bridged ? undefined : cut.get(pairName(from.name, to.name));
    if (link.quiet && !pointed && !chosen && label === undefined) return [];
    const bends = link.bends?.length ? link.bends : this.#router(link, from, to);
    const element = linkElement({ ...link, bends }, from, to, label);
    return [
      { ...element, classes: `${element.classes}${chosen ? " selected" : ""}${pointed ? " pointed" : ""}` },
    ];
  }
}
