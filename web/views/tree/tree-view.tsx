import type { JSX } from "preact";
import { useQuery } from "../../api/use-query.ts";
import { FileDetails } from "../../details/file-details.tsx";
import { counted } from "../../format.ts";
import { type Direction, TreeDocument } from "../../generated/operations.ts";
import { ChooseFile } from "../../parts/choose-file.tsx";
import { GlobField, Segments, SystemSwitch } from "../../parts/controls.tsx";
import { MEANINGS } from "../../parts/figures.tsx";
import { FileName } from "../../parts/file-link.tsx";
import { HiddenNote } from "../../parts/hidden-note.tsx";
import { Answer, Empty } from "../../parts/states.tsx";
import { UnitPicker } from "../../parts/unit-picker.tsx";
import { Workspace } from "../../parts/workspace.tsx";
import { goTo, type Route } from "../../route.ts";
import { scopeOf } from "../../scope.ts";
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
  const shownSide = query.variables.side;
  return (
    <Workspace
      route={route}
      question={query}
      subset={() => ({
        paths: [...new Set([route.file, ...rows.map((row) => row.file.path)])],
        unit: scope.unit,
      })}
      scope={{ filter: {}, unit: scope.unit }}
      resting={file && <FileDetails key={file.path} path={file.path} route={route} />}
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
          <GlobField route={route} />
          <UnitPicker unit={scope.unit} file={route.file} onPick={(unit) => goTo({ unit })} />
          <SystemSwitch route={route} />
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
                  The include adds
                </span>
              </div>
              {rows.length === 0 ? (
                <Empty
                  icon="tree"
                  title={
                    file.tree.hiddenCount > 0
                      ? "The filters hide every row"
                      : shownSide === "includes"
                        ? "It includes nothing"
                        : "Nothing includes it"
                  }
                />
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
                  <HiddenNote count={file.tree.hiddenCount} route={route} />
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
