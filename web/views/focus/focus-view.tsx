import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../api/use-query.ts";
import { FileDetails } from "../../details/file-details.tsx";
import { type Camera, Drawing } from "../../drawing/drawing.tsx";
import type { PlacedCard } from "../../drawing/scene.ts";
import { counted } from "../../format.ts";
import { type Direction, FocusDocument, type FocusQueryVariables } from "../../generated/operations.ts";
import { sum } from "../../lists.ts";
import { Segments } from "../../parts/controls.tsx";
import { ChooseFile } from "../../parts/file-picker.tsx";
import { Answer } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { linkTo, type Route, replaceRoute, toggled } from "../../route.ts";
import { FileReason, HiddenNote } from "../../scope/reasons.tsx";
import { scopeOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { focusScene } from "./focus-scene.ts";
import { cardIdOf } from "./row-card.ts";

const SIDES = [
  ["includedBy", "Included by"],
  ["", "Both"],
  ["includes", "Includes"],
] as const;
const DEPTHS = [
  ["", "1"],
  ["2", "2"],
  ["3", "3"],
  ["all", "All"],
] as const;
const FOLDED: Partial<Route> = { open: [], expand: [], select: [] };

export function FocusView({ route }: { route: Route }): JSX.Element {
  return route.file === "" ? <ChooseFile view="graph" /> : <Focus route={route} />;
}

function variablesOf(route: Route): FocusQueryVariables {
  const expanded = (side: Direction): string[] => {
    const start = cardIdOf(side, "");
    return route.expand.filter((id) => id.startsWith(start)).map((id) => id.slice(start.length));
  };
  return {
    path: route.file,
    depth: route.depth === "all" ? null : Number(/^[1-9]\d?$/.exec(route.depth) ?? 1),
    ...scopeOf(route),
    withIncluders: route.side !== "includes",
    withIncludes: route.side !== "includedBy",
    expandIncluders: expanded("includedBy"),
    expandIncludes: expanded("includes"),
  };
}

function Focus({ route }: { route: Route }): JSX.Element {
  const query = useQuery(FocusDocument, variablesOf(route));
  const camera: Camera = useRef(null);
  const file = query.data?.file;
  const scene = useMemo(
    () => file && focusScene(file, query.variables, route),
    [file, JSON.stringify([route.open, route.select])],
  );
  // Folders opened for the URL's selection stay open when the selection changes.
  useLayoutEffect(() => {
    if (scene && !query.loading && scene.open.length > route.open.length) replaceRoute({ open: scene.open });
  }, [scene, query.loading]);
  const sides = [file?.includedBy, file?.includes].flatMap((side) => side ?? []);
  const paths = new Set(sides.flatMap(({ nodes }) => nodes.map((neighbour) => neighbour.file.path)));
  const quiet = scene?.links.filter((link) => link.quiet).length ?? 0;
  const unloaded = sum(sides, ({ totalCount, nodes }) => totalCount - nodes.length);
  const hidden = sides.flatMap(({ hiddenPaths }) => hiddenPaths);
  const pressing = ({ kind, name }: PlacedCard): Partial<Route> | undefined => {
    if (kind === "file") return undefined;
    const hidesSelection = scene?.paths.get(name)?.some((path) => route.select.includes(path));
    return { open: toggled(route.open, name), ...(hidesSelection && { select: [] }) };
  };

  const summary = (
    <>
      {counted(paths.size, "file")}
      {route.unit !== "" && " · only what this unit executed"}
      {unloaded > 0 && ` · ${counted(unloaded, "further file")} not loaded`}
      {quiet > 0 && ` · point at a file for ${counted(quiet, "more arrow")}`}
      <HiddenNote paths={hidden} route={route} />
      {route.open.length + route.expand.length > 0 && (
        <>
          {" · "}
          <a href={linkTo(FOLDED)}>Fold all</a>
        </>
      )}
    </>
  );
  const drawing = scene && (
    <Drawing
      scene={scene}
      route={route}
      viewportKey={JSON.stringify({ ...query.variables, expandIncluders: null, expandIncludes: null })}
      camera={camera}
      measure="Estimated bytes added to the build"
      summary={summary}
      pressing={pressing}
      opening={({ id }) => ({ expand: toggled(route.expand, id) })}
    />
  );
  const bridges = scene?.links.some((link) => link.bridged)
    ? " Dotted arrows are not direct includes, and are left out."
    : "";
  return (
    <Workspace
      route={route}
      question={query}
      camera={camera}
      exportable={{
        holds: `The ${counted(paths.size, "file")} of this graph, folded or not, with every include between them, drawn or not.${bridges}`,
        subset: () => ({ paths: [...paths], unitName: route.unit || null }),
      }}
      pathsOf={(name) => scene?.paths.get(name) ?? [name]}
      defaultPanel={!query.failure && <FileDetails key={route.file} path={route.file} route={route} />}
      tools={
        <>
          <Segments
            label="Direction"
            segments={SIDES.map(([side, name]) => ({
              name,
              current: route.side === side,
              to: { side, select: [] },
            }))}
          />
          <span class="row">
            <span class="muted">Depth</span>
            <Segments
              label="Depth"
              segments={DEPTHS.map(([depth, name]) => ({
                name,
                current: route.depth === depth,
                to: { depth, ...FOLDED },
              }))}
            />
          </span>
          <ScopeControls route={route} file={route.file} />
        </>
      }
    >
      <Answer to={query}>
        {() =>
          file && paths.size + hidden.length === 1 && !query.loading ? (
            <FileReason route={route} path={file.path} downward={route.side !== "includedBy"}>
              {drawing}
            </FileReason>
          ) : (
            drawing
          )
        }
      </Answer>
    </Workspace>
  );
}
