import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../api/use-query.ts";
import { type Camera, Drawing } from "../../drawing/drawing.tsx";
import { endsOf } from "../../export/all-paths.ts";
import { counted, figure, splitPath } from "../../format.ts";
import { WhyDocument } from "../../generated/operations.ts";
import { Switch } from "../../parts/controls.tsx";
import { FilePicker } from "../../parts/file-picker.tsx";
import { Icon } from "../../parts/icon.tsx";
import { useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { UnitPicker } from "../../parts/unit-picker.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { goTo, linkTo, type Route } from "../../route.ts";
import { unitOf } from "../../scope.ts";
import { ChainList } from "./chain-list.tsx";
import { directRoutes } from "./direct-routes.ts";
import { whyScene, withLit } from "./why-scene.ts";

/** More includes than this make a drawing that nobody can follow. */
const MOST_DRAWN = 24;
const MOST_LOADED = 3000;
const AFRESH: Partial<Route> = { chain: "", select: [] };

export function WhyView({ route }: { route: Route }): JSX.Element {
  const { from, to } = route;
  const unit = unitOf(route);
  const asked = from !== "" && to !== "";
  const limit = useLimit(8, 8);
  const query = useQuery(
    WhyDocument,
    { from, to, unit, chains: limit.first, routes: route.shortest ? 0 : MOST_LOADED },
    { paused: !asked },
  );
  const camera: Camera = useRef(null);
  const why = asked && query.data?.why.chains.length ? query.data.why : undefined;
  const routes = useMemo(
    () => (why ? directRoutes(why.from.path, why.to.path, why.routes.nodes, MOST_DRAWN) : []),
    [why],
  );
  const lit = why?.chains[Number(route.chain)] === undefined ? 0 : Number(route.chain);
  const laidOut = useMemo(() => why && whyScene(why, routes), [why]);
  const scene = useMemo(() => laidOut && withLit(laidOut, why?.chains[lit]?.steps ?? []), [laidOut, lit]);
  const swapped = linkTo({ from: to, to: from, ...AFRESH });
  const retryWith = (path: string): string =>
    linkTo(query.failure?.message.includes(`"${from}"`) ? { from: path } : { to: path });

  return (
    <Workspace
      route={route}
      question={asked ? query : undefined}
      camera={camera}
      subset={
        why && (() => ({ paths: endsOf([...why.chains.flatMap(({ steps }) => steps), ...routes]), unit }))
      }
      scope={{ filter: {}, unit }}
      resting={why && <ChainList key={`${from} ${to}`} why={why} lit={lit} limit={limit} route={route} />}
      tools={
        <>
          <span class="muted">Why does</span>
          <FilePicker label="Including file" path={from} onPick={(path) => goTo({ from: path, ...AFRESH })} />
          <span class="muted">include</span>
          <FilePicker label="Included file" path={to} onPick={(path) => goTo({ to: path, ...AFRESH })} />
          <a class="button quiet" href={swapped} aria-label="Swap the files" title="Swap the files">
            <Icon name="swap" />
          </a>
          <UnitPicker unit={unit} file={from} onPick={(chosen) => goTo({ unit: chosen, ...AFRESH })} />
          {why && (
            <Switch
              label="Longer routes"
              title="Also draw, faintly, includes that lie on longer routes"
              on={!route.shortest}
              to={{ shortest: !route.shortest }}
            />
          )}
        </>
      }
    >
      {asked ? (
        <Answer to={query} retryWith={retryWith}>
          {({ why: { from: start, to: end, chains, routes: all } }) =>
            scene === undefined ? (
              <Empty
                icon="check"
                title={`${splitPath(start.path).name} does not include ${splitPath(end.path).name}`}
              >
                <p>
                  {unit === null ? "No unit has a" : "This unit has no"} chain of includes from the one to the
                  other.
                </p>
                <a class="button" href={swapped}>
                  <Icon name="swap" /> Try the other way round
                </a>
              </Empty>
            ) : (
              <Drawing
                scene={scene}
                route={route}
                subject={JSON.stringify(query.variables)}
                camera={camera}
                measure="Bytes added to the build"
                summary={`${counted(chains.length, "chain")} · ${counted(all.totalCount, "include")} on some route${all.totalCount > routes.length ? `, of which the ${figure(scene.links.length)} most direct are drawn` : ""}`}
              />
            )
          }
        </Answer>
      ) : (
        <Empty icon="graph" title="Why does one file include another?">
          <p>
            Pick {from || to ? "the other file" : "two files"} above to see the chains between them. Each
            chain is one that a compile really followed.
          </p>
        </Empty>
      )}
    </Workspace>
  );
}
