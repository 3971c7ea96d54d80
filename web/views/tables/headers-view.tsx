import type { JSX } from "preact";
import { filePaths } from "../../export/all-paths.ts";
import { figure, size } from "../../format.ts";
import {
  type FileOrder,
  HeaderPositionDocument,
  HeaderRowsDocument,
  type HeaderRowsQuery,
} from "../../generated/operations.ts";
import { CostBar, MEANINGS } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import type { Route } from "../../route.ts";
import { ScopeReason } from "../../scope/reasons.tsx";
import { folderScopeOf } from "../../scope/scope.ts";
import { type Column, Table } from "./table.tsx";

type Row = NonNullable<HeaderRowsQuery["list"]["nodes"]>[number];

const COLUMNS: readonly Column<Row, FileOrder>[] = [
  { name: "Header", order: "path", cell: (row) => <FileLink file={row} to={{ select: [row.path] }} /> },
  {
    name: "Adds (est.)",
    order: "addedBytes",
    meaning: MEANINGS.added,
    width: 190,
    cell: (row, most) => <CostBar bytes={row.addedBytes} most={most} />,
  },
  {
    name: "Units",
    order: "units",
    meaning: MEANINGS.units,
    width: 84,
    cell: (row) => figure(row.units.totalCount),
  },
  {
    name: "Includers",
    order: "includers",
    meaning: "The files that include it directly",
    width: 100,
    cell: (row) => figure(row.includedBy.totalCount),
  },
  { name: "Size", order: "bytes", width: 90, minor: true, cell: (row) => size(row.bytes) },
  {
    name: "Expanded",
    order: "expandedBytes",
    meaning: MEANINGS.expanded,
    width: 104,
    cell: (row) => size(row.expandedBytes),
  },
  {
    name: "Rebuilds",
    order: "rebuildBytes",
    meaning: MEANINGS.rebuild,
    width: 104,
    minor: true,
    cell: (row) => size(row.rebuildBytes),
  },
];

const KIND = { header: true };

export function HeadersView({ route }: { route: Route }): JSX.Element {
  const { filter, unitName } = folderScopeOf(route);
  const scope = { filter: { ...filter, ...KIND }, unitName };
  return (
    <Table
      route={route}
      noun="header"
      query={HeaderRowsDocument}
      positionQuery={HeaderPositionDocument}
      scope={scope}
      columns={COLUMNS}
      defaultOrder="addedBytes"
      selectionOf={(row) => [row.path]}
      holds="The headers of all rows, with every include between them."
      subset={async () =>
        route.text === "" ? scope : { paths: await filePaths({ ...scope, text: route.text }), unitName }
      }
      reason={(fallback) => (
        <ScopeReason route={route} noun="header" kind={KIND}>
          {fallback}
        </ScopeReason>
      )}
    />
  );
}
