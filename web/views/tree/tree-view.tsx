import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { FileDetails } from "../../details/file-details.tsx";
import { counted } from "../../format.ts";
import { type Direction, TreeDocument } from "../../generated/operations.ts";
import { Segments } from "../../parts/controls.tsx";
import { MEANINGS } from "../../parts/figures.tsx";
import { FileName } from "../../parts/file-link.tsx";
import { ChooseFile } from "../../parts/file-picker.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import type { Route } from "../../route.ts";
import { ActionLink, FileReason, HiddenNote, NoneFound } from "../../scope/reasons.tsx";
import { scopeOf } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { TreeRows } from "./tree-rows.tsx";

const SIDES = [
  ["includedBy", "Included by"],
  ["includes", "Includes"],
] as const;

export function TreeView({ route }: { route: Route }): JSX.Element {
  return route.file === "" ? <ChooseFile view="tree" /> : <Tree route={route} />;
}

function Tree({ route }: { route: Route }): JSX.Element {
  const side: Direction = route.side === "includedBy" ? "includedBy" : "includes";
  const scope = scopeOf(route);
  const query = useQuery(TreeDocument, { path: route.file, side, open: route.open, ...scope });
  const file = query.data?.file;
  const rows = file?.tree.nodes ?? [];
  const paths = new Set([file?.path ?? route.file, ...rows.map((row) => row.file.path)]);
  const shownSide = query.variables.side;
  return (
    <Workspace
      route={route}
      question={query}
      exportable={{
        holds: `The ${counted(paths.size, "file")} at the top and on the rows of this tree, with every include between them.`,
        subset: () => ({ paths: [...paths], unitName: scope.unitName }),
      }}
      defaultPanel={file && <FileDetails key={file.path} path={file.path} route={route} />}
      tools={
        <>
          <Segments
            label="Direction"
            segments={SIDES.map(([each, name]) => ({
              name,
              current: side === each,
              to: { side: each, open: [], select: [] },
            }))}
          />
          <ScopeControls route={route} file={route.file} />
        </>
      }
    >
      <Answer to={query}>
        {() =>
          file && (
            <>
              <div class="tree-top">
                <FileName file={file} />
                <span class="muted grow">{shownSide === "includes" ? "includes" : "is included by"}</span>
                <span class="muted" title={MEANINGS.addedByInclude}>
                  The include adds (est.)
                </span>
              </div>
              {rows.length === 0 ? (
                !query.loading && (
                  <NoRows route={route} path={file.path} side={side} hidden={file.tree.hiddenPaths.length} />
                )
              ) : (
                <TreeRows
                  key={`${file.path} ${shownSide}`}
                  top={file.path}
                  side={shownSide}
                  rows={rows}
                  route={route}
                />
              )}
              <div class="status-bar row">
                <p class="summary">
                  {counted(file.tree.totalCount, "row")}
                  {file.tree.totalCount > rows.length &&
                    `, of which ${counted(rows.length, "row")} are loaded`}
                  <HiddenNote paths={file.tree.hiddenPaths} route={route} />
                </p>
                <p class="tip">Arrows move and open · Enter shows the file · Space shows the directive</p>
              </div>
            </>
          )
        }
      </Answer>
    </Workspace>
  );
}

function NoRows({
  route,
  path,
  side,
  hidden,
}: {
  route: Route;
  path: string;
  side: Direction;
  hidden: number;
}): JSX.Element {
  if (hidden > 0) {
    return (
      <Empty icon="search" title="The filters hide every row">
        <p>A tree also hides all that is below a hidden file.</p>
        <ActionLink to={{ system: true, globs: "" }}>Show them</ActionLink>
      </Empty>
    );
  }
  const title = side === "includes" ? "It includes nothing" : "Nothing includes it";
  return (
    <FileReason route={route} path={path} downward={side === "includes"}>
      <NoneFound
        route={route}
        title={route.unit === "" ? title : `${title} in this unit`}
        consequence="differ"
      >
        {route.unit !== "" && <ActionLink to={{ unit: "" }}>Show all units</ActionLink>}
      </NoneFound>
    </FileReason>
  );
}
