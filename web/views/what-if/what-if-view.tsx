import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { useCuts } from "../../cuts/cuts.tsx";
import { includeName, parsedName } from "../../cuts/include-names.ts";
import { endsOf } from "../../export/all-paths.ts";
import { counted } from "../../format.ts";
import { CostliestIncludesDocument, WhatIfDocument } from "../../generated/operations.ts";
import { Section } from "../../parts/figures.tsx";
import { PathText } from "../../parts/file-link.tsx";
import { Icon } from "../../parts/icon.tsx";
import { IncludeList } from "../../parts/include-parts.tsx";
import { Page } from "../../parts/page.tsx";
import { useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty, Failed, Notice } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { entering, linkTo, type Route, toggled } from "../../route.ts";
import { ScopeReason } from "../../scope/reasons.tsx";
import { scopeOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { Outcome } from "./outcome.tsx";

export function WhatIfView({ route }: { route: Route }): JSX.Element {
  const dropped = useLimit("dropped", 12);
  const losses = useLimit("losses", 12);
  const cuts = useCuts();
  const gone = route.cut.filter((name) => cuts.includes.get(name)?.length === 0);
  const unknown = gone.filter((name) => cuts.unread.includes(parsedName(name).from));
  const done = gone.filter((name) => !unknown.includes(name));
  const pending = route.cut.filter((name) => !gone.includes(name));
  const scope = scopeOf(route);
  const asked = useQuery(
    WhatIfDocument,
    {
      cuts: pending
        .flatMap((name) => cuts.includes.get(name) ?? [])
        .map((step) => parsedName(includeName(step))),
      ...scope,
      hasUnit: route.unit !== "",
      dropped: dropped.first,
      losses: losses.first,
    },
    { paused: pending.length === 0 || cuts.loading || cuts.failure !== undefined },
  );
  const query = { ...asked, loading: asked.loading || cuts.loading };
  const costliest = useQuery(CostliestIncludesDocument, scope);
  const result = pending.length > 0 && !cuts.failure ? query.data?.whatIf : undefined;
  return (
    <Workspace
      route={route}
      question={pending.length > 0 ? query : costliest}
      exportable={
        result && {
          holds: `The files of the cuts and the ${counted(result.dropped.nodes.length, "header")} listed as dropping out, with every include that is between them now.`,
          subset: () => ({
            paths: [...endsOf(result.cuts), ...result.dropped.nodes.map(({ file }) => file.path)],
            unitName: scope.unitName,
          }),
        }
      }
      tools={
        <>
          <h2>What if these includes were gone?</h2>
          {route.cut.length > 0 && (
            <a class="button" href={linkTo({ cut: [], unproven: false, open: [] })}>
              Put all back
            </a>
          )}
          <ScopeControls route={route} />
        </>
      }
    >
      {route.unproven && (
        <Notice>
          <p>
            Removing these #includes breaks every chain, but fewer may be enough: the search stopped early.
          </p>
        </Notice>
      )}
      <Page route={route}>
        {route.cut.length === 0 && (
          <Empty icon="cut" title="Nothing is cut yet">
            <p>
              Press the scissors beside an include, here or in any other view, to see what the build would
              save without it. No file is changed.
            </p>
          </Empty>
        )}
        {cuts.failure && (
          <Failed failure={{ ...cuts.failure, candidates: undefined }}>
            <NamedCuts names={route.cut} route={route} />
          </Failed>
        )}
        {done.length > 0 && (
          <div class="card">
            <Section title="Done" count={done.length} aside="No unit has these includes now">
              <NamedCuts names={done} route={route} />
            </Section>
          </div>
        )}
        {unknown.length > 0 && (
          <div class="card">
            <Section
              title="Not in the graph"
              count={unknown.length}
              aside="No unit has read the including file"
            >
              <NamedCuts names={unknown} route={route} />
            </Section>
          </div>
        )}
        {pending.length > 0 && !cuts.failure && (
          <Answer to={query}>
            {(answer) => (
              <Outcome
                answer={answer}
                asked={query.variables}
                route={route}
                dropped={dropped}
                losses={losses}
              />
            )}
          </Answer>
        )}
        <div class="card">
          <Section
            title="The costliest includes"
            aside={<a href={linkTo(entering("includes"))}>All includes</a>}
          >
            <Answer to={costliest}>
              {({ includeCosts }) =>
                includeCosts.nodes.length > 0 ? (
                  <IncludeList includes={includeCosts.nodes} />
                ) : (
                  <ScopeReason route={route} noun="file">
                    <p class="muted">The files in the scope include nothing.</p>
                  </ScopeReason>
                )
              }
            </Answer>
          </Section>
        </div>
      </Page>
    </Workspace>
  );
}

/** Cuts that the graph cannot resolve, as the URL names them. */
function NamedCuts({ names, route }: { names: readonly string[]; route: Route }): JSX.Element {
  return (
    <ul class="rows">
      {names.map((name) => {
        const { from, to, line } = parsedName(name);
        return (
          <li key={name}>
            <span class="include-link">
              <PathText path={from} />
              <Icon name="arrow" />
              <PathText path={to} />
            </span>
            {Boolean(line) && <span class="muted whole">was line {line}</span>}
            <a
              class="button quiet small"
              href={linkTo({ cut: toggled(route.cut, name) })}
              aria-label={`Forget the cut of ${to} from ${from}`}
              title="Forget this cut"
            >
              <Icon name="close" />
            </a>
          </li>
        );
      })}
    </ul>
  );
}
