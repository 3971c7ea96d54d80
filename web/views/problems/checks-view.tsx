import type { JSX } from "preact";
import { FAULT_VERDICTS, VERDICTS } from "../../../schema/check.ts";
import { useQuery } from "../../api/use-query.ts";
import { VerdictReport, VerdictTag } from "../../details/reports.tsx";
import { counted, figure } from "../../format.ts";
import { ChecksDocument, type ChecksQuery } from "../../generated/operations.ts";
import { FileLink, PathText } from "../../parts/file-link.tsx";
import { Page } from "../../parts/page.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import type { Route } from "../../route.ts";
import { ActionLink, ScopeReason } from "../../scope/reasons.tsx";
import { globsOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { ProblemTabs } from "./problem-tabs.tsx";

/** Only these are checked. */
const OWN_HEADERS = { header: true, system: false, missing: false };

export function ChecksView({ route }: { route: Route }): JSX.Element {
  const limit = useLimit("checks", 30, 30);
  const unitName = route.unit || null;
  const headers = { ...globsOf(route), ...OWN_HEADERS };
  const faults = { ...headers, verdict: FAULT_VERDICTS };
  const query = useQuery(ChecksDocument, {
    headers,
    faults,
    judged: { ...headers, verdict: VERDICTS },
    unitName,
    first: limit.first,
  });
  return (
    <Workspace
      route={route}
      question={query}
      exportable={
        query.data?.checks.totalCount
          ? { holds: holdsOf(query.data), subset: () => ({ filter: faults, unitName }) }
          : undefined
      }
      tools={
        <>
          <ProblemTabs route={route} />
          <ScopeControls route={route} without={["system"]} />
        </>
      }
    >
      <Answer to={query}>
        {({ checks, checked, headers: inGraph, judged }) => {
          const unchecked = inGraph.totalCount - judged.totalCount;
          const rest = unchecked > 0 && (
            <p class="muted">
              {counted(unchecked, "header")} not checked. <code>includemap check</code> compiles each alone,
              and its verdicts and fixes then appear here.
            </p>
          );
          if (checked.totalCount === 0) {
            const title =
              route.globs || route.unit
                ? "These headers have not been checked"
                : "No header has been checked";
            return (
              <ScopeReason route={{ ...route, system: true }} noun="header" kind={{ header: true }}>
                <Empty icon="search" title={rest ? title : "Only system or missing headers match"}>
                  {rest || (
                    <>
                      <p>Those are not checked.</p>
                      <ActionLink to={{ globs: "", unit: "" }}>Show all headers</ActionLink>
                    </>
                  )}
                </Empty>
              </ScopeReason>
            );
          }
          if (checks.totalCount === 0) {
            return (
              <Empty
                icon={rest ? "search" : "check"}
                title={`No failures in ${counted(checked.totalCount, "checked header")}`}
              >
                {rest}
              </Empty>
            );
          }
          return (
            <Page route={route}>
              {rest}
              <div class="cards">
                {checks.nodes.map((check) => (
                  <article key={check.path} class="card section">
                    <div class="heading">
                      <h2>{check.file ? <FileLink file={check.file} /> : <PathText path={check.path} />}</h2>
                      <span class="aside">
                        <VerdictTag verdict={check.verdict} />
                      </span>
                    </div>
                    <VerdictReport check={check} />
                  </article>
                ))}
              </div>
              <ShowMore limit={limit} total={checks.totalCount} />
            </Page>
          );
        }}
      </Answer>
    </Workspace>
  );
}

function holdsOf({ checks, faultsInGraph }: ChecksQuery): string {
  const unreached = checks.totalCount - faultsInGraph.totalCount;
  if (unreached === 0)
    return `All ${counted(checks.totalCount, "failing header")}, with every include between them.`;
  if (faultsInGraph.totalCount === 0)
    return "Nothing: no unit reads these headers, so the graph lacks them. The plan and the patch still cover them.";
  return `Only ${figure(faultsInGraph.totalCount)} of the ${counted(checks.totalCount, "failing header")}: no unit reads the other ${figure(unreached)}, so the graph lacks them. The plan and the patch still cover them.`;
}
