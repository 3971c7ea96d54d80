import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useQuery } from "../../api/use-query.ts";
import { type Camera, Drawing } from "../../drawing/drawing.tsx";
import { counted } from "../../format.ts";
import { FoldersDocument } from "../../generated/operations.ts";

import { GlobField, SystemSwitch } from "../../parts/controls.tsx";
import { Section } from "../../parts/figures.tsx";
import { Icon } from "../../parts/icon.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { UnitPicker } from "../../parts/unit-picker.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { goTo, linkTo, type Route } from "../../route.ts";
import { scopeOf } from "../../scope.ts";
import { FolderDetails, FolderLinks } from "./folder-details.tsx";
import { type FoldersScene, foldersScene, TOP } from "./folders-scene.ts";

export function FoldersView({ route }: { route: Route }): JSX.Element {
  const scope = scopeOf(route);
  const query = useQuery(FoldersDocument, scope);
  const camera: Camera = useRef(null);
  const nodes = query.data?.folderGraph.nodes;
  const opened = route.open.join("\n");
  const scene = useMemo(() => (nodes?.length ? foldersScene(nodes, route.open) : undefined), [nodes, opened]);
  const group = route.select.length === 1 ? scene?.groups.get(route.select[0] ?? "") : undefined;
  const folderDetails =
    scene && group ? (
      <FolderDetails group={group} scene={scene} />
    ) : (
      <p class="section muted">That folder is not drawn.</p>
    );
  const quiet = scene?.links.filter((link) => link.quiet).length ?? 0;
  return (
    <Workspace
      route={route}
      question={query}
      camera={camera}
      subset={() => ({ ...scope, folders: scene?.levels })}
      pathsOf={(name) => scene?.groups.get(name)?.members.map(({ path }) => path) ?? []}
      scope={scope}
      resting={scene && <Outline scene={scene} />}
      selected={route.select.length === 1 ? folderDetails : undefined}
      tools={
        <>
          <GlobField route={route} />
          <UnitPicker unit={scope.unit} onPick={(unit) => goTo({ unit })} />
          <SystemSwitch route={route} />
        </>
      }
    >
      <Answer to={query}>
        {() =>
          scene === undefined ? (
            <Empty icon="folder" title="No file passes the filters" />
          ) : (
            <Drawing
              scene={scene}
              route={route}
              subject={JSON.stringify([query.variables, opened])}
              camera={camera}
              measure="Input of the build"
              summary={`${counted(scene.cards.length, "folder")} with their numbers of files${quiet > 0 ? ` · point at a folder for ${counted(quiet, "lighter arrow")}` : ""}`}
              onHandle={({ name }) => goTo({ open: [...scene.open, name], select: [] })}
            />
          )
        }
      </Answer>
    </Workspace>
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
