import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { MissingReport } from "../../details/reports.tsx";
import { endsOf } from "../../export/all-paths.ts";
import { counted } from "../../format.ts";
import { MissingDocument, type MissingQuery } from "../../generated/operations.ts";
import { FileLink } from "../../parts/file-link.tsx";
import { Steps } from "../../parts/include-parts.tsx";
import { Page } from "../../parts/page.tsx";
import { ShowMore, useLimit } from "../../parts/show-more.tsx";
import { Answer } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { entering, linkTo, type Route } from "../../route.ts";
import { NoneFound, ScopeReason } from "../../scope/reasons.tsx";
import { globsOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { ProblemTabs } from "./problem-tabs.tsx";

export function MissingView({ route }: { route: Route }): JSX.Element {
  const limit = useLimit("missing", 30, 30);
  const [paths, unitName] = [globsOf(route), route.unit || null];
  const query = useQuery(MissingDocument, {
    paths,
    sources: { ...paths, missing: true },
    unitName,
    first: limit.first,
  });
  const shown = query.data?.missingHeaders.nodes ?? [];
  const chains = shown.flatMap((missing) => missing.requests.nodes).flatMap(({ chain }) => chain);
  const lost = query.data?.sources.totalCount ?? 0;
  const sources = lost > 0 && (
    <p class="muted">
      Sources are not listed here: {counted(lost, "source")} could not be found.{" "}
      <a href={linkTo(entering("ingest"))}>See which</a>
    </p>
  );
  return (
    <Workspace
      route={route}
      question={query}
      exportable={
        shown.length > 0
          ? {
              holds: `The ${counted(shown.length, "missing header")} on this page and the files of their chains, with every include between them.`,
              subset: () => ({ paths: endsOf(chains), unitName }),
            }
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
        {({ missingHeaders: { totalCount, nodes } }) =>
          totalCount === 0 ? (
            <ScopeReason route={{ ...route, system: true }} noun="file">
              <NoneFound
                route={route}
                title={route.globs ? "These files include no missing header" : "No header is missing"}
                consequence="have missing headers"
              >
                {sources}
              </NoneFound>
            </ScopeReason>
          ) : (
            <Page route={route}>
              {sources}
              <div class="cards">
                {nodes.map((missing) => (
                  <Missing key={missing.file.path} missing={missing} route={route} />
                ))}
              </div>
              <ShowMore limit={limit} total={totalCount} />
            </Page>
          )
        }
      </Answer>
    </Workspace>
  );
}

function Missing({
  missing,
  route,
}: {
  missing: MissingQuery["missingHeaders"]["nodes"][number];
  route: Route;
}): JSX.Element {
  const { file, requests } = missing;
  const [request] = requests.nodes;
  return (
    <article class="card section">
      <div class="heading">
        <h2>
          <FileLink file={file} />
        </h2>
        <span class="aside">
          {counted(requests.totalCount, "directive")} · {counted(file.units.totalCount, "unit")}
          {(route.unit || route.globs) && " in the whole build"}
        </span>
      </div>
      <MissingReport missing={missing} />
      {request && <Steps steps={request.chain} />}
      {request?.conditions.map(({ path, line, directives }) => (
        <p key={`${path}:${line}`} class="muted">
          Under <code>{directives.join(" … ")}</code> at {path}:{line}
        </p>
      ))}
    </article>
  );
}
