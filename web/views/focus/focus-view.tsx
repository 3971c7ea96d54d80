import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../api/use-query.ts";
import { FileDetails } from "../../details/file-details.tsx";
import { type Camera, Drawing } from "../../drawing/drawing.tsx";
import type { PlacedCard } from "../../drawing/scene.ts";
import { counted } from "../../format.ts";
import { type Direction, FocusDocument, type FocusQueryVariables } from "../../generated/operations.ts";
import { sum } from "../../lists.ts";
import { ChooseFile } from "../../parts/choose-file.tsx";
import { GlobField, Segments, SystemSwitch } from "../../parts/controls.tsx";
import { HiddenNote } from "../../parts/hidden-note.tsx";
import { Answer } from "../../parts/states.tsx";
import { UnitPicker } from "../../parts/unit-picker.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { goTo, linkTo, type Route, toggled } from "../../route.ts";
import { scopeOf } from "../../scope.ts";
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
    () => file && focusScene(file, query.variables, route.open),
    [file, route.open.join("\n")],
  );
  const sides = [file?.includedBy, file?.includes].flatMap((side) => side ?? []);
  const paths = new Set(sides.flatMap(({ nodes }) => nodes.map((neighbour) => neighbour.file.path)));
  const quiet = scene?.links.filter((link) => link.quiet).length ?? 0;
  const unloaded = sum(sides, ({ totalCount, nodes }) => totalCount - nodes.length);
  const { unit } = scopeOf(route);
  const press = ({ kind, name }: PlacedCard): void =>
    goTo(kind === "file" ? { select: [name] } : { open: toggled(route.open, name) });

  const summary = (
    <>
      {counted(paths.size, "file")}
      {unit !== null && ` · only what unit ${unit} executed`}
      {unloaded > 0 && ` · ${counted(unloaded, "further file")} not loaded`}
      {quiet > 0 && ` · point at a file for ${counted(quiet, "more arrow")}`}
      <HiddenNote count={sum(sides, ({ hiddenCount }) => hiddenCount)} route={route} />
      {route.open.length + route.expand.length > 0 && (
        <>
          {" · "}
          <a href={linkTo(FOLDED)}>Fold all</a>
        </>
      )}
    </>
  );
  return (
    <Workspace
      route={route}
      question={query}
      camera={camera}
      subset={() => ({ paths: [...paths], unit })}
      pathsOf={(name) => scene?.paths.get(name) ?? [name]}
      scope={{ filter: {}, unit }}
      resting={!query.failure && <FileDetails key={route.file} path={route.file} route={route} />}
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
          <GlobField route={route} />
          <UnitPicker unit={unit} file={route.file} onPick={(chosen) => goTo({ unit: chosen })} />
          <SystemSwitch route={route} />
        </>
      }
    >
      <Answer to={query}>
        {() =>
          scene && (
            <Drawing
              scene={scene}
              route={route}
              subject={JSON.stringify({ ...query.variables, expandIncluders: null, expandIncludes: null })}
              camera={camera}
              measure="Bytes added to the build"
              summary={summary}
              onPress={press}
              onHandle={({ id }) => goTo({ expand: toggled(route.expand, id) })}
            />
          )
        }
      </Answer>
    </Workspace>
  );
}
