import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { useKeptScroll } from "../place/use-kept-scroll.ts";
import type { Route } from "../route.ts";

/** A scrollable content area. */
export function Page({ route, children }: { route: Route; children: ComponentChildren }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useKeptScroll(box, JSON.stringify(["page", route.unit, route.globs]));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrollable region must be focusable
    <div ref={box} class="page" tabIndex={0} data-main-widget>
      {children}
    </div>
  );
}
