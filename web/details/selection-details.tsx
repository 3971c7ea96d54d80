import type { JSX } from "preact";
import type { FileFilter } from "../generated/operations.ts";
import type { Route } from "../route.ts";
import { FileDetails } from "./file-details.tsx";
import { IncludeDetails } from "./include-details.tsx";

interface SelectionDetailsProps {
  readonly route: Route;
  readonly pathsOf: (name: string) => readonly string[];
  readonly filter?: FileFilter;
}

export function SelectionDetails({ route, pathsOf, filter = {} }: SelectionDetailsProps): JSX.Element {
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
