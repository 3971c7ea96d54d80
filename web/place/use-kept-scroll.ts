import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { currentPlace } from "./place.ts";

/** Stores an element's scroll position with the history entry. A new `contentKey` starts at the top. */
export function useKeptScroll(box: RefObject<HTMLElement | null>, contentKey: string): void {
  const place = currentPlace();
  useLayoutEffect(() => {
    const element = box.current;
    if (element === null) return undefined;
    const key = `scroll ${contentKey}`;
    const wanted = Number(place.values[key] ?? 0);
    // The content may still be loading, so this tries until it is long enough or the user takes over.
    let isRestoring = true;
    const restore = (): void => {
      element.scrollTop = wanted;
      if (Math.abs(element.scrollTop - wanted) < 1) stopRestoring();
    };
    const observer = new MutationObserver(restore);
    const stopRestoring = (): void => {
      isRestoring = false;
      observer.disconnect();
    };
    const note = (): void => {
      if (!isRestoring) place.values[key] = element.scrollTop;
    };
    const ended = new AbortController();
    const options = { signal: ended.signal, passive: true, capture: true };
    for (const type of ["wheel", "pointerdown", "keydown"])
      element.addEventListener(type, stopRestoring, options);
    // Scroll events come a frame late, and a click may have navigated by then.
    for (const type of ["scroll", "click", "keydown"]) element.addEventListener(type, note, options);
    observer.observe(element, { childList: true, subtree: true, attributes: true });
    restore();
    return () => {
      stopRestoring();
      ended.abort();
    };
  }, [place, contentKey]);
}
