import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { figure } from "../../format.ts";
import { ProblemCountsDocument } from "../../generated/operations.ts";
import { failingCount } from "../../marks.ts";
import { Segments } from "../../parts/controls.tsx";
import { entering, type Route } from "../../route.ts";
import { filterOf } from "../../scope.ts";

export function ProblemTabs({ route }: { route: Route }): JSX.Element {
  const { data } = useQuery(ProblemCountsDocument, { filter: filterOf({ globs: "", system: route.system }) });
  const tabs = [
    ["cycles", "Cycles", data?.cycles.totalCount],
    ["missing", "Missing", data?.graph.missing],
    ["checks", "Not self-contained", failingCount(data?.verdictCounts ?? [])],
    ["ingest", "Ingest", data?.diagnostics.totalCount],
  ] as const;
  return (
    <Segments
      label="Kind of problem"
      segments={tabs.map(([view, name, count]) => ({
        name,
        current: route.view === view,
        to: entering(view),
        count: count === undefined ? undefined : figure(count),
      }))}
    />
  );
}
