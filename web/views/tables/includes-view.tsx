import type { JSX } from "preact";
import { includeEnds } from "../../export/all-paths.ts";
import { figure } from "../../format.ts";
import { type IncludeOrder, IncludeRowsDocument, type IncludeRowsQuery } from "../../generated/operations.ts";
import { CostBar, MEANINGS } from "../../parts/figures.tsx";
import { FileLink } from "../../parts/file-link.tsx";
import { CutButton, LineLink, selecting } from "../../parts/include-parts.tsx";
import type { Route } from "../../route.ts";
import { filterOf } from "../../scope.ts";
import { type Column, Table } from "./table.tsx";

type Row = NonNullable<IncludeRowsQuery["list"]["nodes"]>[number];

const COLUMNS: readonly Column<Row, IncludeOrder>[] = [
  { name: "In", order: "from", cell: (row) => <FileLink file={row.from} to={selecting(row)} /> },
  { name: "Includes", order: "to", cell: (row) => <FileLink file={row.to} to={selecting(row)} /> },
  { name: "Where", width: 84, minor: true, cell: (row) => <LineLink step={row} /> },
  {
    name: "Adds",
    order: "addedBytes",
    meaning: MEANINGS.addedByInclude,
    width: 180,
    cell: (row, most) => <CostBar bytes={row.addedBytes} most={most} />,
  },
  {
    name: "Units",
    order: "units",
    meaning: "The compiles that executed it",
    width: 80,
    cell: (row) => figure(row.units.totalCount),
  },
  { name: "Cut", width: 56, cell: (row) => <CutButton step={row} /> },
];

export function IncludesView({ route }: { route: Route }): JSX.Element {
  const filter = filterOf(route);
  return (
    <Table
      route={route}
      noun="include"
      query={IncludeRowsDocument}
      filter={filter}
      columns={COLUMNS}
      usualOrder="addedBytes"
      selectionOf={({ from, to }) => [from.path, to.path]}
      subset={async () => ({ paths: await includeEnds({ filter, text: route.text }) })}
    />
  );
}
