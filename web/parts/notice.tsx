import type { JSX } from "preact";
import type { Failure } from "../api.ts";
import { linkTo } from "../route.ts";

/** Stands in for a view that is loading or has failed. */
export function Notice({ failure }: { failure: Failure | undefined }): JSX.Element {
  if (failure === undefined) return <main class="sheet muted">Loading…</main>;
  return (
    <main class="sheet">
      <div role="alert">
        <h1 class="sentence">{failure.message}</h1>
        <p class="sentence muted">{failure.remedy}</p>
      </div>
      <ul class="rows">
        {failure.candidates?.map((path) => (
          <li key={path}>
            <a class="path" href={linkTo({ file: path })}>
              {path}
            </a>
          </li>
        ))}
      </ul>
    </main>
  );
}
