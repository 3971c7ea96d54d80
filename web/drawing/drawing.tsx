import type { ComponentChildren, JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCuts } from "../cuts/cuts.tsx";
import { Icon, type IconName } from "../parts/icon.tsx";
import { useSize } from "../parts/use-size.ts";
import { focusing, goTo, type Route } from "../route.ts";
import { colourOf, useTheme } from "../theme.ts";
import { Legend } from "./legend.tsx";
import { Painter } from "./painter.ts";
import { type CardActions, follow, followPointer } from "./pointer.ts";
import type { PlacedCard, Scene } from "./scene.ts";
import { useViewport } from "./use-viewport.ts";
import { cardTowards, frame, reveal, zoomBy } from "./viewport.ts";

const ZOOM_STEP = 1.25;
/** Browsers refuse to make a larger canvas. */
const LONGEST_PICTURE_SIDE = 16_000;

/** A ref to the function that exports the drawing as an image. */
export type Camera = RefObject<(() => Promise<Blob>) | null>;

interface DrawingProps {
  readonly scene: Scene;
  readonly route: Route;
  /** The viewport is reset when this changes. */
  readonly viewportKey: string;
  readonly camera: Camera;
  /** What the size of a disc stands for. */
  readonly measure: string;
  /** What the drawing holds and leaves out. */
  readonly summary: ComponentChildren;
  /** Where a click leads. By default it selects the card. */
  pressing?(card: PlacedCard): Partial<Route> | undefined;
  /** Where a click on a card's handle leads. */
  opening?(card: PlacedCard): Partial<Route>;
}

export function Drawing(props: DrawingProps): JSX.Element {
  const { scene, route, viewportKey, camera } = props;
  const box = useRef<HTMLDivElement>(null);
  const painter = useRef<Painter>(null);
  const latest = useRef(props);
  latest.current = props;
  const aim = useViewport();
  const { labels } = useCuts();
  const [hint, setHint] = useState("");
  const [cursor, setCursor] = useState<string>();
  const { width, height } = useSize(box);
  const theme = useTheme();

  const press: CardActions["press"] = (card) => latest.current.pressing?.(card) ?? { select: [card.name] };
  const handle: CardActions["handle"] = (card) => card.handle && latest.current.opening?.(card);
  const enter: CardActions["enter"] = (card) => (card.kind === "file" ? focusing(card.name) : handle(card));

  useLayoutEffect(() => {
    if (box.current === null) return undefined;
    const made = new Painter(box.current);
    const { graph } = made;
    followPointer(made, box.current, { press, enter, handle, hint: setHint });
    painter.current = made;
    camera.current = () => {
      made.finish();
      const { w, h } = graph.elements().boundingBox();
      const scale = Math.min(2, LONGEST_PICTURE_SIDE / Math.max(w, h));
      return graph.png({ output: "blob-promise", full: true, scale, bg: colourOf("page") });
    };
    return () => {
      camera.current = null;
      made.destroy();
    };
  }, []);

  const styled = useRef(theme);
  useLayoutEffect(() => {
    if (styled.current !== theme) painter.current?.restyle();
    styled.current = theme;
  }, [theme]);

  useLayoutEffect(() => {
    if (painter.current === null || width === 0) return;
    const changes = painter.current.paint({ scene, select: route.select, cut: labels });
    aim(painter.current.graph, { ...changes, scene, route, viewportKey, width, height });
  }, [scene, route, labels, viewportKey, width, height]);

  const forgetHint = (): void => {
    setHint("");
    painter.current?.point(undefined);
  };
  // Another card, or none, may now be where the pointer is.
  useLayoutEffect(() => setHint(""), [scene]);
  useLayoutEffect(() => {
    forgetHint();
    setCursor(undefined);
  }, [viewportKey]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const made = painter.current;
    const at = made?.card(cursor ?? "") ?? scene.cards.find((card) => card.focus) ?? scene.cards[0];
    if (made === null || at === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key.startsWith("Arrow")) {
      const next = cardTowards(scene.cards, at, event.key) ?? at;
      setCursor(next.id);
      setHint(next.description);
      made.point(next.id);
      reveal(made.graph, [next]);
    } else if (event.key === "Enter") follow((event.shiftKey ? enter : press)(at));
    else if (event.key === " ") follow(handle(at));
    else if (event.key === "Escape") {
      forgetHint();
      goTo({ select: [] });
    } else return;
    event.preventDefault();
  };

  const control = (name: string, icon: IconName, act: (made: Painter) => void): JSX.Element => (
    <button
      type="button"
      class="quiet small"
      aria-label={name}
      title={name}
      onClick={() => painter.current && act(painter.current)}
    >
      <Icon name={icon} />
    </button>
  );
  return (
    <>
      <div class="drawing">
        <div
          ref={box}
          class="canvas"
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it handles the keys in its label
          tabIndex={0}
          aria-label="Graph. Arrow keys move between files, Enter selects, Shift and Enter puts in focus, Space expands."
          data-main-widget
          onKeyDown={onKeyDown}
          onBlur={forgetHint}
        />
      </div>
      <div class="status-bar">
        <div class="row">
          <p class="summary" aria-live="polite">
            {hint || props.summary}
          </p>
          {hint === "" && <p class="tip">Double-click to enter · Ctrl-scroll to zoom</p>}
          {control("Zoom out", "minus", ({ graph }) => zoomBy(graph, 1 / ZOOM_STEP))}
          {control("Zoom in", "plus", ({ graph }) => zoomBy(graph, ZOOM_STEP))}
          {control("Fit to the window", "fit", ({ graph }) => frame(graph, scene, { readable: false }))}
        </div>
        <Legend scene={scene} measure={props.measure} />
      </div>
    </>
  );
}
