import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { FileDetails } from "../details/file-details.tsx";
import { IncludeDetails } from "../details/include-details.tsx";
import { ViewActions, type ViewActionsProps } from "../export/view-actions.tsx";
import type { FileFilter } from "../generated/operations.ts";
import { useKeptScroll } from "../place/use-kept-scroll.ts";
import { goTo, type Route } from "../route.ts";
import { Icon } from "./icon.tsx";

interface WorkspaceProps extends ViewActionsProps {
  readonly route: Route;
  readonly tools?: ComponentChildren;
  /** What the side panel holds while nothing is selected. */
  readonly defaultPanel?: ComponentChildren;
  /** Takes the place of the usual details of the selection. */
  readonly selected?: ComponentChildren;
  /** The paths behind a selected name, where it can stand for several. */
  readonly pathsOf?: (name: string) => readonly string[];
  /** What narrows the includes between a selected pair, besides the unit. */
  readonly filter?: FileFilter;
  readonly children: ComponentChildren;
}

/** A view's layout: toolbar, content and details panel. */
export function Workspace(props: WorkspaceProps): JSX.Element {
  const {
    route,
    tools,
    defaultPanel,
    selected,
    pathsOf = (name) => [name],
    filter,
    children,
    ...actions
  } = props;
  const selecting = route.select.length > 0;
  const open = selecting || (Boolean(defaultPanel) && !route.wide);
  const panelAction = open ? "Hide the details" : "Show the details";
  return (
    <>
      <div class="toolbar">
        {tools}
        <div class="actions">
          <ViewActions {...actions} selection={route.select.flatMap(pathsOf)} />
          {defaultPanel && (
            <button
              type="button"
              class="quiet"
              aria-label={panelAction}
              title={panelAction}
              onClick={() => goTo({ wide: open, select: [] })}
            >
              <Icon name="panel" />
            </button>
          )}
        </div>
      </div>
      <div class="workspace">
        <div class="stage">{children}</div>
        {open && (
          <Panel key={route.select.join("\n")} route={route}>
            {selecting && (
              <button
                type="button"
                class="quiet small close"
                aria-label="Clear the selection"
                onClick={() => goTo({ select: [] })}
              >
                <Icon name="close" />
              </button>
            )}
            {selecting
              ? (selected ?? <SelectionDetails route={route} pathsOf={pathsOf} filter={filter} />)
              : defaultPanel}
          </Panel>
        )}
      </div>
    </>
  );
}

function Panel({ route, children }: { route: Route; children: ComponentChildren }): JSX.Element {
  const box = useRef<HTMLElement>(null);
  useKeptScroll(box, JSON.stringify(["panel", route.select]));
  return (
    <aside ref={box} class="panel" aria-label="Details">
      {children}
    </aside>
  );
}

interface SelectionDetailsProps {
  readonly route: Route;
  readonly pathsOf: (name: string) => readonly string[];
  readonly filter?: FileFilter;
}

function SelectionDetails({ route, pathsOf, filter = {} }: SelectionDetailsProps): JSX.Element {
  const [first = "", second] = route.select;
  if (second === undefined) return <FileDetails path={first} route={route} />;
  return (
    <IncludeDetails
      from={pathsOf(first)}
      to={pathsOf(second)}
      scope={{ filter, unitName: route.unit || null }}
    />
  );
}
