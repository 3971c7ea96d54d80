// A result may be empty because there is nothing to find, or because filters or failed units hid it. These components
// explain the second case, and otherwise render their children.
import type { ComponentChildren, JSX } from "preact";
import { type QueryState, useQuery } from "../api/use-query.ts";
import { capitalised, counted } from "../format.ts";
import {
  FileFactsDocument,
  type FileFilter,
  GapsDocument,
  ScopeFactsDocument,
  type TroubledFragment,
} from "../generated/operations.ts";
import { Empty, Failed, Loading, Sentence } from "../parts/states.tsx";
import { entering, linkTo, type Route } from "../route.ts";
import { atAnyDepth, folderScopeOf } from "./scope.ts";
import { useUnit } from "./use-unit.ts";

export function ActionLink({
  to,
  children,
}: {
  to: Partial<Route>;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <a class="button" href={linkTo(to)}>
      {children}
    </a>
  );
}

export function AllUnits(): JSX.Element {
  return <ActionLink to={{ unit: "" }}>Show all units</ActionLink>;
}

export function Unread({ route, unit }: { route: Route; unit: TroubledFragment }): JSX.Element {
  const [cause] = unit.diagnostics.nodes;
  return (
    <Empty icon="failing" title="This unit could not be read">
      <p>So nothing is known of what it includes.</p>
      {cause && <p>{capitalised(cause.message)}</p>}
      {cause?.remedy && <Sentence text={cause.remedy} />}
      <p class="row">
        {route.unit !== "" && <AllUnits />}
        <ActionLink to={entering("ingest")}>See the ingest’s diagnostics</ActionLink>
      </p>
    </Empty>
  );
}

/** A placeholder while loading or failed, so that an earlier query's reason is never shown. */
function awaited({ loading, failure }: QueryState<unknown>, alsoLoading: boolean): JSX.Element | undefined {
  if (loading || alsoLoading) return <Loading />;
  return failure && <Failed failure={failure} />;
}

interface ScopeReasonProps {
  readonly route: Route;
  /** What the view lists, as a noun and as a filter. */
  readonly noun: string;
  readonly kind?: FileFilter;
  readonly children: ComponentChildren;
}

/** For a view of all that is in the scope. */
export function ScopeReason({ route, noun, kind, children }: ScopeReasonProps): JSX.Element {
  const filterWith = (changes: Partial<Route>): FileFilter => ({
    ...folderScopeOf({ ...route, ...changes }).filter,
    ...kind,
  });
  const deeperGlobs = atAnyDepth(route.globs);
  const query = useQuery(ScopeFactsDocument, {
    matching: filterWith({ system: true }),
    deeper: filterWith({ globs: deeperGlobs }),
    shown: filterWith({}),
    unitName: route.unit || null,
  });
  const waiting = awaited(query, useUnit(route).loading);
  if (waiting || !query.data) return waiting ?? <Loading />;
  const { matching, deeper, shown, read } = query.data;
  const isNarrowed = route.globs !== "" || route.folder !== "";
  if (matching.totalCount === 0) {
    return (
      <Empty icon="search" title={isNarrowed ? `No ${noun} matches` : `The graph has no ${noun}`}>
        <p>
          The graph holds the files that some unit reads.
          {route.globs !== "" && " A glob starts at the project’s root, unless it is a file’s name."}
        </p>
        <p class="tags">
          {deeper.totalCount > 0 && <ActionLink to={{ globs: deeperGlobs }}>Try {deeperGlobs}</ActionLink>}
          {route.globs !== "" && <ActionLink to={{ globs: "" }}>Clear the globs</ActionLink>}
          {route.folder !== "" && <ActionLink to={{ folder: "" }}>Look in all folders</ActionLink>}
        </p>
      </Empty>
    );
  }
  if (shown.totalCount === 0) {
    return (
      <Empty icon="search" title="Only system headers match, and they are hidden">
        <ActionLink to={{ system: true }}>Show system headers</ActionLink>
      </Empty>
    );
  }
  if (read.totalCount > 0) return <>{children}</>;
  return (
    <Empty icon="search" title={`This unit does not read ${shown.totalCount === 1 ? "it" : "any of them"}`}>
      <p>Other units read {counted(shown.totalCount, `such ${noun}`)}.</p>
      <AllUnits />
    </Empty>
  );
}

interface FileReasonProps {
  readonly route: Route;
  readonly path: string;
  /** Whether the question is what the file includes. */
  readonly downward: boolean;
  readonly children: ComponentChildren;
}

/** For a view of one file. */
export function FileReason({ route, path, downward, children }: FileReasonProps): JSX.Element {
  const query = useQuery(FileFactsDocument, { path, unitName: route.unit || null });
  const waiting = awaited(query, useUnit(route).loading);
  if (waiting || !query.data?.file) return waiting ?? <Loading />;
  const { name, missing, inUnit, units } = query.data.file;
  const [unit] = units.nodes;
  if (!inUnit) {
    return (
      <Empty icon="search" title={`This unit does not read ${name}`}>
        <p>It is read by {counted(units.totalCount, "other unit")}.</p>
        <AllUnits />
      </Empty>
    );
  }
  if (downward && unit !== undefined && units.nodes.every(({ status }) => status === "failed"))
    return <Unread route={route} unit={unit} />;
  if (!downward || !missing) return <>{children}</>;
  return (
    <Empty icon="missing" title={`${name} was not found`}>
      <p>So nothing is known of what it includes.</p>
      <ActionLink to={entering("missing")}>See the missing headers</ActionLink>
    </Empty>
  );
}

/** How many units in scope are partial or failed. Undefined while loading. */
export function useGaps(route: Route): number | undefined {
  const { unit } = useUnit(route);
  const graph = useQuery(GapsDocument, {}).data?.graph;
  if (route.unit !== "") return unit ? Number(unit.status !== "ok") : undefined;
  return graph && graph.partial + graph.failed;
}

/** `consequence` completes the sentence "N units ... may". */
export function GapsNote({
  count,
  consequence,
}: {
  count?: number;
  consequence: string;
}): JSX.Element | null {
  if (!count) return null;
  return (
    <p class="muted">
      {counted(count, "unit")} could not be fully read, and may {consequence}.{" "}
      <a href={linkTo(entering("ingest"))}>See why</a>
    </p>
  );
}

interface NoneFoundProps {
  readonly route: Route;
  readonly title: string;
  readonly consequence: string;
  readonly children?: ComponentChildren;
}

/** An empty result. It gets a tick only if every unit was fully read. */
export function NoneFound({ route, title, consequence, children }: NoneFoundProps): JSX.Element {
  const gaps = useGaps(route);
  return (
    <Empty icon={gaps === 0 ? "check" : "search"} title={title}>
      <GapsNote count={gaps} consequence={consequence} />
      {children}
    </Empty>
  );
}

/** Says how many files the filters keep out of a view, and offers to lift them. */
export function HiddenNote({ paths, route }: { paths: readonly string[]; route: Route }): JSX.Element | null {
  const count = new Set(paths).size;
  if (count === 0) return null;
  const what =
    route.globs === ""
      ? `${counted(count, "system header")} hidden`
      : `${counted(count, "file")} hidden by the filters`;
  return (
    <>
      {` · ${what} · `}
      <a href={linkTo({ system: true, globs: "" })}>Show all</a>
    </>
  );
}
