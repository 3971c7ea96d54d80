import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count } from "../format.ts";
import { FileLink } from "../parts/file-link.tsx";
import { linkTo } from "../route.ts";
import type { Neighbour, Side } from "./neighbours.ts";

const ROWS_AT_A_TIME = 200;

export function NeighbourList({ title, side }: { title: string; side: Side }): JSX.Element {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const { neighbours, hidden } = side;
  return (
    <section aria-label={title}>
      <h2>
        {title} <span class="muted">{count(neighbours.length, "file")}</span>
        {hidden > 0 && <a href={linkTo({ system: true })}>and {count(hidden, "system header")}</a>}
      </h2>
      <ul class="rows">
        {neighbours.slice(0, shown).map((neighbour) => (
          <li key={neighbour.file.path}>
            <FileLink file={neighbour.file} />
            <span class="muted">{howJoined(neighbour)}</span>
          </li>
        ))}
        {neighbours.length > shown && (
          <li>
            <button type="button" onClick={() => setShown(shown * 3)}>
              Show more ({(neighbours.length - shown).toLocaleString("en")} left)
            </button>
          </li>
        )}
      </ul>
    </section>
  );
}

function howJoined({ lines, units }: Neighbour): string {
  if (lines.length === 0) return "indirect";
  return `${lines.map((line) => (line === null ? "forced" : `line ${line}`)).join(", ")} · ${count(units, "unit")}`;
}
