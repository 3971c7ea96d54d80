import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { counted, figure, share, size, splitPath } from "../../format.ts";
import { OverviewDocument, type OverviewQuery } from "../../generated/operations.ts";
import { failingCount, type Mark } from "../../marks.ts";
import { CostBar, Section } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { IncludeList } from "../../parts/include-list.tsx";
import { Answer, Failed } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { entering, linkTo, type Route, type View } from "../../route.ts";
import { filterOf } from "../../scope.ts";
import { ProblemCards } from "./problem-cards.tsx";
import { Treemap } from "./treemap.tsx";

const WHEN = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

export function Overview({ route }: { route: Route }): JSX.Element {
  const query = useQuery(OverviewDocument, {});
  const { data, failure } = query;
  if (failure !== undefined) return <Failed failure={failure} />;
  return (
    <Workspace
      route={route}
      question={query}
      subset={() => ({ filter: filterOf(route) })}
      tools={
        data && (
          <>
            <h2 title={data.graph.root}>{splitPath(data.graph.root).name}</h2>
            <p class="muted">Ingested {WHEN.format(new Date(data.graph.createdAt))}</p>
          </>
        )
      }
    >
      <div class="page">
        {data ? <Headlines data={data} /> : <div class="tiles pending" />}
        <Treemap route={route} />
        <Answer to={query}>
          {(loaded) => (
            <>
              <Costliest data={loaded} />
              <ProblemCards data={loaded} />
            </>
          )}
        </Answer>
      </div>
    </Workspace>
  );
}

function Headlines({ data }: { data: OverviewQuery }): JSX.Element {
  const { graph, cost, cycles, missing } = data;
  const failing = failingCount(data.verdictCounts);
  const troubles = [
    graph.partial && `${figure(graph.partial)} partial`,
    graph.failed && `${figure(graph.failed)} failed`,
  ].filter(Boolean);
  return (
    <div class="tiles">
      <Headline
        name="Build input"
        view="folders"
        value={size(cost.inputBytes)}
        note={`${share(cost.systemInputBytes, cost.inputBytes)} in system headers`}
      />
      <Headline
        name="Units"
        view="ingest"
        value={figure(graph.units)}
        note={troubles.join(", ") || "all read whole"}
        mark={troubles.length > 0 && "failing"}
      />
      <Headline
        name="Headers"
        view="headers"
        value={figure(graph.headers)}
        note={`of ${counted(graph.files, "file")}`}
      />
      <Headline name="Includes" view="includes" value={figure(graph.includes)} note="directives executed" />
      <Headline
        name="Cycles"
        view="cycles"
        value={figure(cycles.totalCount)}
        note="outside system headers"
        mark={cycles.totalCount > 0 && "cycle"}
      />
      <Headline
        name="Missing"
        view="missing"
        value={figure(missing.totalCount)}
        note="headers not found"
        mark={missing.totalCount > 0 && "missing"}
      />
      <Headline
        name="Not self-contained"
        view="checks"
        value={failing === undefined ? "–" : figure(failing)}
        note={failing === undefined ? "not checked yet" : "when compiled alone"}
        mark={Boolean(failing) && "failing"}
      />
    </div>
  );
}

function Headline(props: {
  name: string;
  view: View;
  value: string;
  note: string;
  mark?: Mark | false;
}): JSX.Element {
  return (
    <a href={linkTo(entering(props.view))}>
      <span class="muted">{props.name}</span>
      <strong>
        {props.value}
        {props.mark && (
          <span class={`mark ${props.mark}`}>
            <Icon name={props.mark} />
          </span>
        )}
      </strong>
      <small>{props.note}</small>
    </a>
  );
}

function Costliest({ data: { fileCosts, includeCosts } }: { data: OverviewQuery }): JSX.Element {
  return (
    <div class="cards">
      <div class="card">
        <Section title="Costliest headers" aside={<a href={linkTo(entering("headers"))}>All headers</a>}>
          <ul class="rows">
            {fileCosts.nodes.map((file) => (
              <li key={file.path}>
                <FileLink file={file} />
                <span class="muted whole">{counted(file.units.totalCount, "unit")}</span>
                <CostBar bytes={file.addedBytes} most={fileCosts.nodes[0]?.addedBytes ?? 0} />
              </li>
            ))}
          </ul>
        </Section>
      </div>
      <div class="card">
        <Section title="Costliest includes" aside={<a href={linkTo(entering("includes"))}>All includes</a>}>
          <IncludeList includes={includeCosts.nodes} />
        </Section>
      </div>
    </div>
  );
}
