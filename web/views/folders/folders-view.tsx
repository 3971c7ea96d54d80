import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../api/use-query.ts";
import { type Camera, Drawing } from "../../drawing/drawing.tsx";
import { counted } from "../../format.ts";
import { FoldersDocument } from "../../generated/operations.ts";
import { Section } from "../../parts/figures.tsx";
import { Icon } from "../../parts/icon.tsx";
import { Answer, Empty, Loading } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { linkTo, type Route } from "../../route.ts";
import { ActionLink, AllUnits, ScopeReason } from "../../scope/reasons.tsx";
import { scopeOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { FolderDetails, FolderLinks } from "./folder-details.tsx";
import { type FoldersScene, foldersScene, TOP } from "./folders-scene.ts";

export function FoldersView({ route }: { route: Route }): JSX.Element {
  const scope = scopeOf(route);
  const query = useQuery(FoldersDocument, scope);
  const camera: Camera = useRef(null);
  const nodes = query.data?.folderGraph.nodes;
  const opened = route.open.join("\n");
  const scene = useMemo(() => (nodes?.length ? foldersScene(nodes, route.open) : undefined), [nodes, opened]);
  const groups = route.select.flatMap((name) => scene?.groups.get(name) ?? []);
  const [group] = groups;
  const details = (): JSX.Element | undefined => {
    if (scene === undefined && query.loading) return <Loading />;
    if (scene === undefined || group === undefined || groups.length < route.select.length)
      return <NotDrawn route={route} />;
    return groups.length === 1 ? <FolderDetails group={group} scene={scene} /> : undefined;
  };
  const quiet = scene?.links.filter((link) => link.quiet).length ?? 0;
  return (
    <Workspace
      route={route}
      question={query}
      camera={camera}
      exportable={
        scene && {
          holds: `The ${counted(scene.cards.length, "folder")} of this drawing, with all arrows between them.`,
          subset: () => ({ ...scope, groups: [...scene.groups.keys()] }),
        }
      }
      pathsOf={(name) => scene?.groups.get(name)?.members.map(({ path }) => path) ?? []}
      filter={scope.filter}
      defaultPanel={scene && <Outline scene={scene} />}
      selected={details()}
      tools={<ScopeControls route={route} />}
    >
      <Answer to={query}>
        {() =>
          scene === undefined ? (
            <ScopeReason route={route} noun="file">
              <Empty icon="missing" title="These files were not found, and so have no folder" />
            </ScopeReason>
          ) : (
            <Drawing
              scene={scene}
              route={route}
              viewportKey={JSON.stringify([query.variables, opened])}
              camera={camera}
              measure={route.unit === "" ? "Input of the build" : "Input of the unit"}
              summary={`${counted(scene.cards.length, "folder")} with their numbers of files${quiet > 0 ? ` · point at a folder for ${counted(quiet, "lighter arrow")}` : ""}`}
              opening={({ name }) => ({ open: [...scene.open, name], select: [] })}
            />
          )
        }
      </Answer>
    </Workspace>
  );
}

function NotDrawn({ route }: { route: Route }): JSX.Element {
  return (
    <Empty icon="folder" title="The selection is not in this drawing">
      <p>Its folder has been opened or closed, or the scope leaves it out.</p>
      {route.unit !== "" && <AllUnits />}
      {route.globs !== "" && <ActionLink to={{ globs: "" }}>Clear the globs</ActionLink>}
    </Empty>
  );
}

function Outline({ scene }: { scene: FoldersScene }): JSX.Element {
  const open = scene.open.filter((path) => path !== TOP);
  return (
    <>
      <div class="panel-heading">
        <h2>The project by folder</h2>
        <p class="muted">A thicker arrow stands for more includes. Click one to see them.</p>
      </div>
      {open.length > 0 && (
        <Section title="Open folders">
          <p class="tags">
            {open.map((path) => (
              <a
                key={path}
                class="tag"
                aria-label={`Close ${path}`}
                href={linkTo({ open: [TOP, ...open.filter((other) => !other.startsWith(path))] })}
              >
                {path} <Icon name="close" />
              </a>
            ))}
          </p>
        </Section>
      )}
      <FolderLinks title="Dependencies" links={scene.links} ends={["from", "to"]} first={16} />
    </>
  );
}
