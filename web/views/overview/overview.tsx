import type { JSX } from "preact";
import { FAULT_VERDICTS } from "../../../schema/check.ts";
import { useQuery } from "../../api/use-query.ts";
import { counted, figure, share, size, splitPath } from "../../format.ts";
import { OverviewDocument, type OverviewQuery } from "../../generated/operations.ts";
import type { Mark } from "../../marks.ts";
import { CostBar, Section } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { IncludeList } from "../../parts/include-parts.tsx";
import { Page } from "../../parts/page.tsx";
import { Answer, Failed } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { entering, linkTo, type Route, type View } from "../../route.ts";
import { ScopeReason } from "../../scope/reasons.tsx";
import { globsOf, scopeOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { useUnit } from "../../scope/use-unit.ts";
import { ProblemCards } from "./problem-cards.tsx";
import { Treemap } from "./treemap.tsx";

const WHEN = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

export function Overview({ route }: { route: Route }): JSX.Element {
  const scope = scopeOf(route);
  const globs = globsOf(route);
  const query = useQuery(OverviewDocument, {
    ...scope,
    headers: { ...scope.filter, header: true },
    globs,
    paths: globs,
    faults: { ...globs, verdict: FAULT_VERDICTS },
  });
  const { data, failure } = query;
  const page = (
    <Page route={route}>
      {data ? <Headlines data={data} route={route} /> : <div class="tiles pending" />}
      <Treemap route={route} />
      <Answer to={query}>
        {(loaded) => (
          <>
            <Costliest data={loaded} route={route} />
            <ProblemCards data={loaded} route={route} />
          </>
        )}
      </Answer>
    </Page>
  );
  const stage = (): JSX.Element => {
    if (failure !== undefined && !query.loading) return <Failed failure={failure} />;
    if (data?.shown.totalCount !== 0) return page;
    return (
      <ScopeReason route={{ ...route, folder: "" }} noun="file">
        {page}
      </ScopeReason>
    );
  };
  return (
    <Workspace
      route={route}
      question={query}
      exportable={{
        holds: `All ${counted(data?.shown.totalCount ?? 0, "file")} in the scope, with every include between them.`,
        subset: () => scope,
      }}
      tools={
        <>
          {data && <h2 title={data.graph.root}>{splitPath(data.graph.root).name}</h2>}
          {data && <p class="muted">Ingested {WHEN.format(new Date(data.graph.createdAt))}</p>}
          <ScopeControls route={route} />
        </>
      }
    >
      {stage()}
    </Workspace>
  );
}

/** Each count matches the list that it links to. */
function Headlines({ data, route }: { data: OverviewQuery; route: Route }): JSX.Element {
  const { graph, cost, fileCosts, includeCosts, cycles, missingHeaders, failing, checked } = data;
  const { unit } = useUnit(route);
  const troubles = (
    route.unit === ""
      ? [
          graph.partial && `${figure(graph.partial)} partial`,
          graph.failed && `${figure(graph.failed)} failed`,
        ]
      : [unit?.status === "partial" && "partly read"]
  ).filter(Boolean);
  const isNarrowed = route.unit !== "" || route.globs !== "";
  const ofAll = (shown: number, all: number): string => {
    if (shown === all) return "in the whole build";
    return `of ${figure(all)} ${isNarrowed ? "in the whole build" : "with system headers"}`;
  };
  const input = route.unit === "" ? "Build input" : "Input of the unit";
  return (
    <div class="tiles">
      <Headline
        name={route.globs === "" ? input : "Input of these files"}
        view="folders"
        value={size(cost.inputBytes)}
        note={`${share(cost.systemInputBytes, cost.inputBytes)} in system headers`}
      />
      <Headline
        name="Translation units"
        view="ingest"
        value={route.unit === "" ? figure(graph.units) : `1 of ${figure(graph.units)}`}
        note={troubles.join(", ") || (route.unit === "" ? "all fully read" : "fully read")}
        mark={troubles.length > 0 && "failing"}
      />
      <Headline
        name="Headers"
        view="headers"
        value={figure(fileCosts.totalCount)}
        note={ofAll(fileCosts.totalCount, graph.headers)}
      />
      <Headline
        name="Includes"
        view="includes"
        value={figure(includeCosts.totalCount)}
        note={ofAll(includeCosts.totalCount, graph.includes)}
      />
      <Headline
        name="Cycles"
        view="cycles"
        value={figure(cycles.totalCount)}
        note={isNarrowed ? "in the scope" : route.system ? "with system headers" : "in the project"}
        mark={cycles.totalCount > 0 && "cycle"}
      />
      <Headline
        name="Missing"
        view="missing"
        value={figure(missingHeaders.totalCount)}
        note="headers not found"
        mark={missingHeaders.totalCount > 0 && "missing"}
      />
      <Headline
        name="Not self-contained"
        view="checks"
        value={checked.totalCount === 0 ? "–" : figure(failing.totalCount)}
        note={
          checked.totalCount === 0
            ? isNarrowed
              ? "none in the scope is checked"
              : "not checked yet"
            : `of ${figure(checked.totalCount)} checked`
        }
        mark={failing.totalCount > 0 && "failing"}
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

function Costliest({
  data: { fileCosts, includeCosts },
  route,
}: {
  data: OverviewQuery;
  route: Route;
}): JSX.Element {
  const note = (count: number): JSX.Element => (
    <p class="muted small-print">
      {count === 0
        ? "None is in the scope."
        : `Estimates of what each adds to the whole build${route.unit === "" ? "" : ", not to this unit alone"}.`}
    </p>
  );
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
          {note(fileCosts.totalCount)}
        </Section>
      </div>
      <div class="card">
        <Section title="Costliest includes" aside={<a href={linkTo(entering("includes"))}>All includes</a>}>
          <IncludeList includes={includeCosts.nodes} />
          {note(includeCosts.totalCount)}
        </Section>
      </div>
    </div>
  );
}
