import type { JSX } from "preact";
import { figure } from "../format.ts";
import { linkTo, type Route } from "../route.ts";

/** Says how much the filters keep out of a view, and offers to lift them. */
export function HiddenNote({ count, route }: { count: number; route: Route }): JSX.Element | null {
  if (count === 0) return null;
  const what =
    route.globs === "" ? `system ${count === 1 ? "header" : "headers"} hidden` : "hidden by the filters";
  return (
    <>
      {` · ${figure(count)} ${what} · `}
      <a href={linkTo({ system: true, globs: "" })}>Show all</a>
    </>
  );
}
