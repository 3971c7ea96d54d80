import type { JSX } from "preact";
import type { Route } from "../route.ts";
import type { Scope } from "../scope.ts";
import { FileDetails } from "./file-details.tsx";
import { IncludeDetails } from "./include-details.tsx";

interface SelectionDetailsProps {
  readonly route: Route;
  readonly pathsOf: (name: string) => readonly string[];
  readonly scope?: Scope;
}

export function SelectionDetails({ route, pathsOf, scope }: SelectionDetailsProps): JSX.Element {
  const [first = "", second] = route.select;
  if (second === undefined) return <FileDetails path={first} route={route} />;
  return <IncludeDetails from={pathsOf(first)} to={pathsOf(second)} scope={scope} />;
}
