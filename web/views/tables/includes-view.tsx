import type { JSX } from "preact";
import { includeEnds } from "../../export/all-paths.ts";
import { figure } from "../../format.ts";
import {
  type IncludeOrder,
  IncludePositionDocument,
  IncludeRowsDocument,
  type IncludeRowsQuery,
} from "../../generated/operations.ts";
import { CostBar, MEANINGS } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { CutButton, LineLink, selecting } from "../../parts/include-parts.tsx";
import type { Route } from "../../route.ts";
import { ScopeReason } from "../../scope/reasons.tsx";
import { folderScopeOf } from "../../scope/scope.ts";
import { type Column, Table } from "./table.tsx";

type Row = NonNullable<IncludeRowsQuery["list"]["nodes"]>[number];

const COLUMNS: readonly Column<Row, IncludeOrder>[] = [
  { name: "In", order: "from", cell: (row) => <FileLink file={row.from} to={selecting(row)} /> },
  { name: "Includes", order: "to", cell: (row) => <FileLink file={row.to} to={selecting(row)} /> },
  { name: "Where", width: 84, minor: true, cell: (row) => <LineLink step={row} /> },
  {
    name: "Adds (est.)",
    order: "addedBytes",
    meaning: MEANINGS.addedByInclude,
    width: 180,
    cell: (row, most) => <CostBar bytes={row.addedBytes} most={most} />,
  },
  {
    name: "Units",
    order: "units",
    meaning: "The translation units that executed it",
    width: 80,
    cell: (row) => figure(row.units.totalCount),
  },
  { name: "Cut", width: 56, cell: (row) => <CutButton step={row} /> },
];

export function IncludesView({ route }: { route: Route }): JSX.Element {
  const scope = folderScopeOf(route);
  return (
    <Table
      route={route}
      noun="include"
      query={IncludeRowsDocument}
      positionQuery={IncludePositionDocument}
      scope={scope}
      columns={COLUMNS}
      defaultOrder="addedBytes"
      selectionOf={({ from, to }) => [from.path, to.path]}
      holds="The files at either end of all rows, with every include between them, which can be more than the rows."
      subset={async () => ({
        paths: await includeEnds({ ...scope, text: route.text }),
        unitName: scope.unitName,
      })}
      reason={(fallback) => (
        <ScopeReason route={route} noun="file">
          {fallback}
        </ScopeReason>
      )}
    />
  );
}
