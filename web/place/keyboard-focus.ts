// Re-rendering a view often removes the focused element.
import { useLayoutEffect, useRef } from "preact/hooks";
import { currentPlace } from "./place.ts";

const KEY = "focus";
/** The drawing, tree, table or page of a view. */
const MAIN_WIDGET = "[data-main-widget]";

/** Focuses the view, or <main> while the view has nothing focusable. */
export function focusView(): void {
  const target = document.querySelector<HTMLElement>(MAIN_WIDGET) ?? document.querySelector("main");
  target?.focus({ preventScroll: true });
}

/** Identifies an element across renders. */
function signatureOf(element: Element): string {
  if (element.matches(MAIN_WIDGET)) return MAIN_WIDGET;
  const name = element.getAttribute("aria-label") ?? element.textContent;
  return `${element.tagName} ${element.getAttribute("href")} ${name}`;
}

/** Moves lost focus to the view, and restores focus on Back. */
export function useKeptFocus(): void {
  const last = useRef<Element>(null);
  const sought = useRef<unknown>(undefined);
  const settle = (): void => {
    const candidates = sought.current
      ? [...document.querySelectorAll<HTMLElement>(`main :is(a, button, ${MAIN_WIDGET})`)]
      : [];
    const found = candidates.find((element) => signatureOf(element) === sought.current);
    const active = document.activeElement;
    if (found !== undefined) {
      sought.current = undefined;
      found.focus({ preventScroll: true });
    } else if (active === document.body ? last.current?.isConnected === false : active?.tagName === "MAIN") {
      focusView();
    }
  };

  useLayoutEffect(() => {
    const ended = new AbortController();
    const options = { signal: ended.signal, capture: true };
    const note = ({ target }: Event): void => {
      if (!(target instanceof Element)) return;
      last.current = target;
      if (!sought.current && target.matches(`main :is(a, button, ${MAIN_WIDGET})`))
        currentPlace().values[KEY] = signatureOf(target);
    };
    const stopSeeking = (): void => {
      sought.current = undefined;
    };
    addEventListener("focusin", note, options);
    for (const type of ["keydown", "pointerdown"]) addEventListener(type, stopSeeking, options);
    const observer = new MutationObserver(settle);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      ended.abort();
      observer.disconnect();
    };
  }, []);

  const place = currentPlace();
  useLayoutEffect(() => {
    sought.current = place.isNew ? undefined : place.values[KEY];
    settle();
  }, [place]);
}
