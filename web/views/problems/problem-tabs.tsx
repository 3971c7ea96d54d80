import type { JSX } from "preact";
import { FAULT_VERDICTS } from "../../../schema/check.ts";
import { useQuery } from "../../api/use-query.ts";
import { figure } from "../../format.ts";
import { ProblemCountsDocument } from "../../generated/operations.ts";
import { Segments } from "../../parts/controls.tsx";
import { entering, type Route } from "../../route.ts";
import { globsOf, scopeOf } from "../../scope/scope.ts";

export function ProblemTabs({ route }: { route: Route }): JSX.Element {
  const globs = globsOf(route);
  const faults = { ...globs, verdict: FAULT_VERDICTS };
  const { data } = useQuery(ProblemCountsDocument, { ...scopeOf(route), globs, paths: globs, faults });
  const tabs = [
    ["cycles", "Cycles", data?.cycles.totalCount],
    ["missing", "Missing", data?.missingHeaders.totalCount],
    ["checks", "Not self-contained", data?.checked.totalCount ? data.failing.totalCount : undefined],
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
