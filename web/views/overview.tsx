import type { JSX } from "preact";
import { useQuery } from "../api.ts";
import { count } from "../format.ts";
import { OverviewDocument } from "../generated/operations.ts";
import { FileLink } from "../parts/file-link.tsx";
import { Notice } from "../parts/notice.tsx";

const MOST_HEADERS = 20;

export function Overview(): JSX.Element {
  const { data, failure } = useQuery(OverviewDocument, {});
  if (data === undefined) return <Notice failure={failure} />;
  const { root, units, ok, partial, failed, files, includes } = data.graph;
  const popular = data.headers.nodes
    .toSorted((left, right) => right.includedBy.totalCount - left.includedBy.totalCount)
    .slice(0, MOST_HEADERS);
  return (
    <main class="sheet">
      <h1 class="path">{root}</h1>
      <p class="muted">
        {count(units, "unit")} ({ok.toLocaleString("en")} ok, {partial} partial, {failed} failed) ·{" "}
        {count(files, "file")} · {count(includes, "include")}
      </p>
      <h2>Most included headers</h2>
      <ul class="rows">
        {popular.map((header) => (
          <li key={header.path}>
            <FileLink file={header} />
            <span class="muted">{count(header.includedBy.totalCount, "includer")}</span>
          </li>
        ))}
      </ul>
      {popular.length === 0 && <p class="muted">The project includes no header of its own.</p>}
    </main>
  );
}
