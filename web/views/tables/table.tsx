import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Subset } from "../../export/downloads.ts";
import { counted } from "../../format.ts";
import { TextFilter } from "../../parts/controls.tsx";
import { Icon } from "../../parts/icon.tsx";
import { Empty, Failed, Loading } from "../../parts/states.tsx";
import { ROW_HEIGHT, useVisibleRows } from "../../parts/use-visible-rows.ts";
import { Workspace } from "../../parts/workspace.tsx";
import { useKeptScroll } from "../../place/use-kept-scroll.ts";
import { linkTo, type Route } from "../../route.ts";
import { ActionLink } from "../../scope/reasons.tsx";
import type { Scope } from "../../scope/scope.ts";
import { ScopeControls } from "../../scope/scope-controls.tsx";
import { type PositionQuery, type RowsQuery, useRows, useSelectedRow } from "./use-rows.ts";

export interface Column<Row, Order> {
  readonly name: string;
  readonly meaning?: string;
  readonly order?: Order;
  /** In pixels. A column with a width holds figures, which stand to the right and sort from the largest. */
  readonly width?: number;
  /** Hidden in a narrow window. */
  readonly minor?: boolean;
  /** `most` is the largest added size in the list. */
  cell(row: Row, most: number): ComponentChildren;
}

interface TableProps<Row, Order> {
  readonly route: Route;
  readonly noun: string;
  readonly query: RowsQuery<Row, Order>;
  readonly positionQuery: PositionQuery<Order>;
  readonly scope: Scope;
  readonly columns: readonly Column<Row, Order>[];
  readonly defaultOrder: Order;
  selectionOf(row: Row): readonly string[];
  /** Says what the export holds. */
  readonly holds: string;
  subset(): Promise<Subset>;
  /** Why there is no row, if the scope is the cause. */
  reason(otherwise: JSX.Element): JSX.Element;
}

/** A sortable list of any length, of which only the rows in sight are loaded and rendered. */
export function Table<Row, Order extends string>(props: TableProps<Row, Order>): JSX.Element {
  const { route, noun, query, scope, columns } = props;
  const box = useRef<HTMLDivElement>(null);
  const visible = useVisibleRows(box);
  const orderBy = columns.find(({ order }) => order === route.sort)?.order ?? props.defaultOrder;
  const descending = (columns.find(({ order }) => order === orderBy)?.width !== undefined) !== route.reverse;
  const listing = { ...scope, text: route.text, orderBy, descending };
  const { data, failure, offset, loading } = useRows(query, listing, visible);
  useKeptScroll(box, JSON.stringify(listing));
  useSelectedRow(box, {
    query: props.positionQuery,
    listing,
    select: route.select,
    isLoaded: data !== undefined,
  });

  const total = data?.list.totalCount ?? 0;
  const end = Math.min(visible.end, total);
  const start = Math.min(visible.start, end);
  const most = data?.costliest?.nodes[0]?.addedBytes ?? 0;
  const classOf = ({ width, minor }: Column<Row, Order>): string =>
    `${width ? "figure" : ""} ${minor ? "minor" : ""}`;
  const rowAt = (index: number): JSX.Element => {
    const row = data?.list.nodes?.[index - offset];
    const selected = row !== undefined && props.selectionOf(row).join("\n") === route.select.join("\n");
    return (
      <tr key={index} aria-rowindex={index + 2} class={selected ? "selected" : undefined}>
        {columns.map((column) => (
          <td key={column.name} class={classOf(column)}>
            {row === undefined ? <span class="blank" /> : column.cell(row, most)}
          </td>
        ))}
      </tr>
    );
  };
  return (
    <Workspace
      route={route}
      question={{ query, variables: { ...listing, first: 100, withRows: true }, loading, failure }}
      exportable={total > 0 ? { holds: props.holds, subset: props.subset } : undefined}
      tools={
        <>
          <TextFilter route={route} />
          <ScopeControls route={route} />
          {route.folder !== "" && (
            <a class="tag" href={linkTo({ folder: "" })} title="Look in all folders">
              In {route.folder} <Icon name="close" />
            </a>
          )}
          <p class="muted" role="status">
            {data && counted(total, noun)}
            {data && route.unit !== "" && ", with their figures in the whole build"}
          </p>
        </>
      }
    >
      <div class="progress" aria-busy={loading} />
      <div ref={box} class="table" tabIndex={-1} data-main-widget>
        <table aria-rowcount={total + 1} style={{ marginBottom: `${(total - end) * ROW_HEIGHT}px` }}>
          <thead>
            <tr>
              {columns.map((column) => {
                const { name, meaning, order, width } = column;
                const sorted = order === orderBy;
                return (
                  <th
                    key={name}
                    class={classOf(column)}
                    style={{ width: width && `${width}px` }}
                    title={meaning}
                    aria-sort={sorted ? (descending ? "descending" : "ascending") : undefined}
                  >
                    {order === undefined ? (
                      name
                    ) : (
                      <a href={linkTo({ sort: order, reverse: sorted && !route.reverse })}>
                        {name}
                        {sorted && <Icon name="down" />}
                      </a>
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody style={{ "--above": `${start * ROW_HEIGHT}px` }}>
            {Array.from({ length: end - start }, (_, index) => rowAt(start + index))}
          </tbody>
        </table>
        {failure && !loading && <Failed failure={failure} />}
        {(!failure || loading) && !data && <Loading />}
        {data &&
          total === 0 &&
          !loading &&
          props.reason(
            route.text === "" ? (
              <Empty
                icon="search"
                title={`These files have no ${noun}${route.unit === "" ? "" : " in this unit"}`}
              />
            ) : (
              <Empty icon="search" title={`No ${noun} passes the filters`}>
                <p>None in the scope has “{route.text}” in its path.</p>
                <ActionLink to={{ text: "" }}>Clear that text</ActionLink>
                {(!route.system || route.globs || route.unit || route.folder) && (
                  <ActionLink to={{ system: true, globs: "", unit: "", folder: "" }}>
                    Look in the whole build
                  </ActionLink>
                )}
              </Empty>
            ),
          )}
      </div>
    </Workspace>
  );
}
