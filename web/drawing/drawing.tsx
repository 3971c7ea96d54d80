import type { ComponentChildren, JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "../parts/icon.tsx";
import { useSize } from "../parts/use-size.ts";
import { focusing, goTo, type Route } from "../route.ts";
import { colourOf, useTheme } from "../theme.ts";
import { Legend } from "./legend.tsx";
import { Painter } from "./painter.ts";
import { followPointer } from "./pointer.ts";
import type { PlacedCard, Scene } from "./scene.ts";
import { cardTowards, frame, reveal, zoomBy } from "./viewport.ts";

const ZOOM_STEP = 1.25;
/** Browsers refuse to make a larger canvas. */
const LONGEST_PICTURE_SIDE = 16_000;

/** Where a drawing leaves the function that takes its picture. */
export type Camera = RefObject<(() => Promise<Blob>) | null>;

interface DrawingProps {
  readonly scene: Scene;
  readonly route: Route;
  /** The drawing is fitted to the window anew when this changes, and otherwise stays where the user has put it. */
  readonly subject: string;
  readonly camera: Camera;
  /** What the size of a disc stands for. */
  readonly measure: string;
  /** What the drawing holds and leaves out. */
  readonly summary: ComponentChildren;
  /** A click. By default it selects the card. */
  onPress?(card: PlacedCard): void;
  onHandle?(card: PlacedCard): void;
}

export function Drawing(props: DrawingProps): JSX.Element {
  const { scene, route, subject, camera } = props;
  const box = useRef<HTMLDivElement>(null);
  const painter = useRef<Painter>(null);
  const latest = useRef(props);
  latest.current = props;
  const fitted = useRef({ subject: "", size: "" });
  const [hint, setHint] = useState("");
  const [cursor, setCursor] = useState<string>();
  const { width, height } = useSize(box);
  const theme = useTheme();

  const press = (card: PlacedCard): void =>
    latest.current.onPress ? latest.current.onPress(card) : goTo({ select: [card.name] });
  const handle = (card: PlacedCard): void => card.handle && latest.current.onHandle?.(card);
  const enter = (card: PlacedCard): void => {
    if (card.kind === "file") goTo(focusing(card.name));
    else handle(card);
  };

  useLayoutEffect(() => {
    if (box.current === null) return undefined;
    const made = new Painter(box.current);
    const { graph } = made;
    followPointer(made, box.current, { press, enter, handle, hint: setHint });
    painter.current = made;
    camera.current = () => {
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
    const { graph } = painter.current;
    const fresh = painter.current.paint({ scene, select: route.select, cut: route.cut });
    const size = `${width} ${height}`;
    // Room lost to the details of a selection does not move what the user has just clicked.
    const resized = size !== fitted.current.size && route.select.length === 0;
    if (subject === fitted.current.subject && !resized) {
      reveal(graph, fresh);
    } else {
      frame(graph.resize(), scene, { readable: true });
      fitted.current = { subject, size };
    }
  }, [scene, route, subject, width, height]);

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
    } else if (event.key === "Enter") (event.shiftKey ? enter : press)(at);
    else if (event.key === " ") handle(at);
    else if (event.key === "Escape") goTo({ select: [] });
    else return;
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
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the keys that its label names
          tabIndex={0}
          aria-label="Graph. Arrow keys move between files, Enter selects, Shift and Enter puts in focus, Space expands."
          onKeyDown={onKeyDown}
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
