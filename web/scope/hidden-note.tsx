import type { JSX } from "preact";
import { counted } from "../format.ts";
import { linkTo, type Route } from "../route.ts";

/** Says how many files the filters keep out of a view, and offers to lift them. */
export function HiddenNote({ paths, route }: { paths: readonly string[]; route: Route }): JSX.Element | null {
  const count = new Set(paths).size;
  if (count === 0) return null;
  const what =
    route.globs === ""
      ? `${counted(count, "system header")} hidden`
      : `${counted(count, "file")} hidden by the filters`;
  return (
    <>
      {` · ${what} · `}
      <a href={linkTo({ system: true, globs: "" })}>Show all</a>
    </>
  );
}
