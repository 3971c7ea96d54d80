import type { JSX } from "preact";
import { FAULT_VERDICTS } from "../../../schema/check.ts";
import { useQuery } from "../../api/use-query.ts";
import { VerdictReport, VerdictTag } from "../../details/reports.tsx";
import { counted } from "../../format.ts";
import { ChecksDocument } from "../../generated/operations.ts";
import { GlobField } from "../../parts/controls.tsx";
import { FileLink, PathText } from "../../parts/file-link.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import type { Route } from "../../route.ts";
import { filterOf } from "../../scope.ts";
import { ProblemTabs } from "./problem-tabs.tsx";

export function ChecksView({ route }: { route: Route }): JSX.Element {
  const limit = useLimit(30, 30);
  const { include, exclude } = filterOf(route);
  const query = useQuery(ChecksDocument, { include, exclude, first: limit.first });
  return (
    <Workspace
      route={route}
      question={query}
      subset={() => ({ filter: { include, exclude, verdict: FAULT_VERDICTS } })}
      tools={
        <>
          <ProblemTabs route={route} />
          <GlobField route={route} />
        </>
      }
    >
      <Answer to={query}>
        {({ checks, checked }) => {
          if (checked.totalCount === 0) {
            return (
              <Empty icon="failing" title="No header has been checked">
                <p>
                  Run <code>includemap check</code> to compile each header alone. Its verdicts and fixes will
                  then appear here.
                </p>
              </Empty>
            );
          }
          if (checks.totalCount === 0) {
            return (
              <Empty icon="check" title={route.globs ? "None of these headers fails" : "No header fails"}>
                <p>{counted(checked.totalCount, "header")} checked.</p>
              </Empty>
            );
          }
          return (
            <div class="page">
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
            </div>
          );
        }}
      </Answer>
    </Workspace>
  );
}
