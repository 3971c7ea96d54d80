import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useQuery } from "../api.ts";
import { FocusGraph } from "../drawing/focus-graph.tsx";
import { count } from "../format.ts";
import { FocusDocument } from "../generated/operations.ts";
import { FileName } from "../parts/file-link.tsx";
import { Notice } from "../parts/notice.tsx";
import { goTo, type Route } from "../route.ts";
import { NeighbourList } from "./neighbour-list.tsx";
import { sideOf } from "./neighbours.ts";

export function FileView({ file: path, transitive, system }: Route & { file: string }): JSX.Element {
  const { data, failure, loading } = useQuery(FocusDocument, { path, transitive });
  const focus = useMemo(() => {
    const file = data?.file;
    if (file == null) return undefined;
    const showsSystem = system || file.system;
    return {
      file,
      includers: sideOf(file.includedBy, file.incoming, showsSystem),
      includes: sideOf(file.includes, file.outgoing, showsSystem),
    };
  }, [data, system]);
  if (focus === undefined) return <Notice failure={failure} />;
  const { file, includers, includes } = focus;
  return (
    <main class="focus" aria-busy={loading}>
      <div class="heading">
        <h1>
          <FileName file={file} />
        </h1>
        <span class="figures muted">
          {count(file.lines, "line")} · in {count(file.units.totalCount, "unit")}
        </span>
        <label>
          <input type="checkbox" checked={transitive} onChange={() => goTo({ transitive: !transitive })} />{" "}
          List indirect ones too
        </label>
        <label>
          <input type="checkbox" checked={system} onChange={() => goTo({ system: !system })} /> System headers
        </label>
      </div>
      <FocusGraph focus={focus} />
      <div class="lists" key={file.path}>
        <NeighbourList title="Included by" side={includers} />
        <NeighbourList title="Includes" side={includes} />
      </div>
    </main>
  );
}
