import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useSize } from "./use-size.ts";

/** In pixels, as `--row` in styles/base.css. */
export const ROW_HEIGHT = 30;
const SPARE_ROWS = 8;

/** Scrolls just enough to show a row. `above` is the sticky header's height. */
export function revealRow(box: HTMLElement | null, position: number, above = 0): void {
  if (box === null) return;
  const least = (position + 1) * ROW_HEIGHT + above - box.clientHeight;
  box.scrollTop = Math.min(position * ROW_HEIGHT, Math.max(box.scrollTop, least));
}

/** Which rows of a scrolling list to render. `end` may lie past the last row. */
export function useVisibleRows(box: RefObject<HTMLElement | null>): { start: number; end: number } {
  const { height } = useSize(box);
  const [top, setTop] = useState(0);
  useLayoutEffect(() => {
    const element = box.current;
    element?.addEventListener("scroll", () => setTop(Math.floor(element.scrollTop / ROW_HEIGHT)));
  }, []);
  return { start: Math.max(0, top - SPARE_ROWS), end: top + Math.ceil(height / ROW_HEIGHT) + SPARE_ROWS };
}
