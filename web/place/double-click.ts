// The first click of two may change what is under the pointer: it opens a panel, a folder or another view. So the second
// goes to no element, and does what the first has asked for. The browser counts the clicks, at the system's pace.
import { amend, goTo, type Route } from "../route.ts";

let first: { readonly address: string; second?: Partial<Route> } = { address: "" };

/** Called during a click, this says where a second one leads. Both together make one entry of the history. */
export function onSecondClick(changes: Partial<Route> | undefined): void {
  first.second = changes;
}

export function followDoubleClicks(): void {
  let isTaken = false;
  const decide = ({ detail }: MouseEvent): void => {
    if (detail <= 1) first = { address: location.href };
    const hasMoved = location.href !== first.address;
    isTaken = hasMoved || first.second !== undefined;
    if (detail === 2 && first.second !== undefined) (hasMoved ? amend : goTo)(first.second);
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
