import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../api/use-query.ts";
import { keyOf } from "../../cuts/cuts.tsx";
import { parsedName } from "../../cuts/include-names.ts";
import { type Camera, Drawing } from "../../drawing/drawing.tsx";
import { endsOf } from "../../export/all-paths.ts";
import { counted, figure, splitPath } from "../../format.ts";
import { type ListedChainFragment, WhyDocument, type WhyQuery } from "../../generated/operations.ts";
import { Switch } from "../../parts/controls.tsx";
import { FilePicker } from "../../parts/file-picker.tsx";
import { Icon } from "../../parts/icon.tsx";
import { useLimit } from "../../parts/show-more.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { goTo, linkTo, type Route } from "../../route.ts";
import { ActionLink, AllUnits, FileReason, NoneFound } from "../../scope/reasons.tsx";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { ChainList } from "./chain-list.tsx";
import { directRoutes, whyScene, withLit } from "./why-scene.ts";

/** More includes than this make a drawing that nobody can follow. */
const MAX_DRAWN = 24;
const MAX_LOADED = 3000;
const RESET: Partial<Route> = { chain: "", step: [], select: [] };

export function WhyView({ route }: { route: Route }): JSX.Element {
  const { from, to } = route;
  const unitName = route.unit || null;
  const asked = from !== "" && to !== "";
  const limit = useLimit(`chains ${from} ${to}`, 8, 8);
  const query = useQuery(
    WhyDocument,
    {
      from,
      to,
      unitName,
      steps: route.step.map(parsedName),
      chains: limit.first,
      routes: route.shortest ? 0 : MAX_LOADED,
    },
    { paused: !asked },
  );
  const camera: Camera = useRef(null);
  const why = useMemo(
    () => (asked && query.data ? withNamedFirst(query.data) : undefined),
    [asked, query.data],
  );
  const routes = useMemo(
    () => (why ? directRoutes(why.from.path, why.to.path, why.routes.nodes, MAX_DRAWN) : []),
    [why],
  );
  const lit = why?.chains[Number(route.chain)] === undefined ? 0 : Number(route.chain);
  const laidOut = useMemo(() => why && whyScene(why, routes), [why]);
  const scene = useMemo(() => laidOut && withLit(laidOut, why?.chains[lit]?.steps ?? []), [laidOut, lit]);
  const swapped = linkTo({ from: to, to: from, ...RESET });
  const retryWith = (path: string): string =>
    linkTo(query.failure?.message.includes(`"${from}"`) ? { from: path } : { to: path });

  return (
    <Workspace
      route={route}
      question={asked ? query : undefined}
      camera={camera}
      exportable={
        why && {
          holds: `The ${counted(scene?.cards.length ?? 0, "file")} of this drawing, with every include between them, drawn or not.`,
          subset: () => ({
            paths: endsOf([...why.chains.flatMap(({ steps }) => steps), ...routes]),
            unitName,
          }),
        }
      }
      defaultPanel={
        why && (
          <ChainList
            key={JSON.stringify([from, to, unitName])}
            why={why}
            lit={lit}
            limit={limit}
            hasMore={query.data?.why.chains.length === limit.first}
            lacksNamed={route.step.length > 0 && !query.loading && !query.data?.named}
            route={route}
          />
        )
      }
      tools={
        <>
          <span class="muted">Why does</span>
          <FilePicker label="Including file" path={from} onPick={(path) => goTo({ from: path, ...RESET })} />
          <span class="muted">include</span>
          <FilePicker label="Included file" path={to} onPick={(path) => goTo({ to: path, ...RESET })} />
          <a class="button quiet" href={swapped} aria-label="Swap the files" title="Swap the files">
            <Icon name="swap" />
          </a>
          <ScopeControls route={route} file={from} without={["globs", "system"]} />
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
          {({ why: { from: start, to: end, routes: all } }) =>
            scene === undefined ? (
              !query.loading && <NoChain route={route} from={start.path} to={end.path} />
            ) : (
              <Drawing
                scene={scene}
                route={route}
                viewportKey={JSON.stringify(query.variables)}
                camera={camera}
                measure="Estimated bytes added to the build"
                summary={`${counted(why?.chains.length ?? 0, "chain")} · ${counted(all.totalCount, "include")} on some route${all.totalCount > routes.length ? `, of which the ${figure(scene.links.length)} most direct are drawn` : ""}`}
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

/** Undefined where there is no chain. */
function withNamedFirst({ why, named }: WhyQuery): WhyQuery["why"] | undefined {
  if (why.chains.length === 0) return undefined;
  const nameOf = ({ steps }: ListedChainFragment): string => steps.map(keyOf).join();
  return named
    ? { ...why, chains: [named, ...why.chains.filter((chain) => nameOf(chain) !== nameOf(named))] }
    : why;
}

function NoChain({ route, from, to }: { route: Route; from: string; to: string }): JSX.Element {
  const title = `${splitPath(from).name} does not include ${from === to ? "itself" : splitPath(to).name}`;
  return (
    <FileReason route={route} path={from} downward>
      <FileReason route={route} path={to} downward={false}>
        <NoneFound
          route={route}
          title={route.unit === "" ? title : `${title} in this unit`}
          consequence="have such a chain"
        >
          <p class="row">
            {from !== to && (
              <ActionLink to={{ from: to, to: from, ...RESET }}>
                <Icon name="swap" /> Try the other way round
              </ActionLink>
            )}
            {route.unit !== "" && <AllUnits />}
          </p>
        </NoneFound>
      </FileReason>
    </FileReason>
  );
}
