import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Failure } from "../api/client.ts";
import { capitalised } from "../format.ts";
import { PathText } from "../parts/file-link.tsx";
import { Empty, Notice } from "../parts/states.tsx";
import { Workspace } from "../parts/workspace.tsx";
import { entering, linkTo, type Route, replaceRoute } from "../route.ts";
import { AllUnits, Unread } from "./reasons.tsx";
import { ScopeControls } from "./scope-controls.tsx";
import { useUnit } from "./use-unit.ts";

/** Shows a view, unless the chosen unit is gone or unreadable, which would make its results wrong. */
export function WithinUnit({ route, children }: { route: Route; children: ComponentChildren }): JSX.Element {
  const { unit, failure, loading } = useUnit(route);
  // An id, or the end of a path, may mean another unit after the next ingest.
  useLayoutEffect(() => {
    if (unit && !loading && unit.name !== route.unit) replaceRoute({ unit: unit.name });
  });
  const isIngest = route.view === "ingest";
  const isGone = failure?.code?.endsWith("-unit");
  if (failure && isGone) return instead(route, <Gone failure={failure} />);
  if (unit?.status === "failed" && !isIngest) return instead(route, <Unread route={route} unit={unit} />);
  return (
    <>
      {unit?.status === "partial" && !isIngest && (
        <Notice>
          <p>
            This unit was only partly read, so it may include more than is shown:{" "}
            {unit.diagnostics.nodes[0]?.message}. <a href={linkTo(entering("ingest"))}>See why</a>
          </p>
        </Notice>
      )}
      {children}
    </>
  );
}

function instead(route: Route, stage: JSX.Element): JSX.Element {
  return (
    <Workspace route={{ ...route, select: [] }} tools={<ScopeControls route={route} file={route.file} />}>
      {stage}
    </Workspace>
  );
}

/** A candidate is `ID: PATH`. */
function Gone({ failure: { message, candidates = [] } }: { failure: Failure }): JSX.Element {
  return (
    <Empty icon="failing" title={capitalised(message)}>
      {candidates.length > 0 && (
        <ul class="suggestions" aria-label="Did you mean">
          {candidates.map((candidate) => (
            <li key={candidate}>
              <a href={linkTo({ unit: `${Number.parseInt(candidate, 10)}` })}>
                <PathText path={candidate.replace(/^\d+: /, "")} />
              </a>
            </li>
          ))}
        </ul>
      )}
      <AllUnits />
    </Empty>
  );
}
