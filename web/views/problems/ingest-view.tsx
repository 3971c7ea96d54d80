import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { figure } from "../../format.ts";
import { IngestDocument, type IngestQuery } from "../../generated/operations.ts";
import { Figure } from "../../parts/figures.tsx";
import { Page } from "../../parts/page.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty, Sentence } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import type { Route } from "../../route.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { ProblemTabs } from "./problem-tabs.tsx";

const TONES = { error: "missing", warning: "failing", note: "" };

export function IngestView({ route }: { route: Route }): JSX.Element {
  const limit = useLimit("diagnostics", 50, 50);
  const query = useQuery(IngestDocument, { unitName: route.unit || null, first: limit.first });
  return (
    <Workspace
      route={route}
      question={query}
      tools={
        <>
          <ProblemTabs route={route} />
          <ScopeControls route={route} without={["globs", "system"]} />
        </>
      }
    >
      <Answer to={query}>
        {({ graph, diagnostics }) => (
          <Page route={route}>
            <dl class="tiles">
              <Figure name="Units fully read">{figure(graph.ok)}</Figure>
              <Figure name="Partly read">{figure(graph.partial)}</Figure>
              <Figure name="Failed">{figure(graph.failed)}</Figure>
              <Figure name="Other commands skipped">{figure(graph.skipped)}</Figure>
            </dl>
            {route.unit !== "" && (
              <p class="muted">
                The counts are those of the whole ingest, and the diagnostics those of this unit.
              </p>
            )}
            {diagnostics.totalCount === 0 && (
              <Empty
                icon="check"
                title={`Nothing went wrong in ${route.unit === "" ? "the ingest" : "this unit"}`}
              />
            )}
            <div class="cards">
              {diagnostics.nodes.map((diagnostic, index) => (
                <Diagnostic key={index} diagnostic={diagnostic} />
              ))}
            </div>
            <ShowMore limit={limit} total={diagnostics.totalCount} />
          </Page>
        )}
      </Answer>
    </Workspace>
  );
}

function Diagnostic({
  diagnostic,
}: {
  diagnostic: IngestQuery["diagnostics"]["nodes"][number];
}): JSX.Element {
  const { code, severity, message, path, line, notes, remedy, units } = diagnostic;
  const rest = units.totalCount - units.nodes.length;
  return (
    <article class="card section report">
      <p class="row">
        <span class={`tag ${TONES[severity]}`}>{severity}</span>
        <span class="muted">{code}</span>
      </p>
      <h2>{message}</h2>
      {path && <p>{line == null ? path : `${path}:${line}`}</p>}
      {[...notes, ...(remedy ? [remedy] : [])].map((text) => (
        <Sentence key={text} text={text} />
      ))}
      {units.nodes.some(({ source }) => source.path !== path) && (
        <p class="muted">
          In {units.nodes.map(({ source }) => source.path).join(", ")}
          {rest > 0 && ` and ${figure(rest)} more`}
        </p>
      )}
    </article>
  );
}
