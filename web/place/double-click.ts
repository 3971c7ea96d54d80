// The first click of a double click may change what is under the pointer. So the second is swallowed, and runs the
// action that the first registered. The browser counts the clicks.
import { goTo, type Route, replaceRoute } from "../route.ts";

let first: { readonly address: string; second?: Partial<Route> } = { address: "" };

/** Call during a click to set where a second one leads. Both make one history entry. */
export function onSecondClick(changes: Partial<Route> | undefined): void {
  first.second = changes;
}

export function followDoubleClicks(): void {
  let isTaken = false;
  const decide = ({ detail }: MouseEvent): void => {
    if (detail <= 1) first = { address: location.href };
    const hasMoved = location.href !== first.address;
    isTaken = hasMoved || first.second !== undefined;
    if (detail === 2 && first.second !== undefined) (hasMoved ? replaceRoute : goTo)(first.second);
  };
  const swallow = (event: MouseEvent): void => {
    if (!isTaken || event.detail <= 1) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("mousedown", decide, true);
  for (const type of ["mousedown", "mouseup", "click", "dblclick"] as const)
    addEventListener(type, swallow, true);
}
