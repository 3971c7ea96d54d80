import { useLayoutEffect, useState } from "preact/hooks";
import { enterPlace } from "./place/place.ts";

export const VIEWS = [
  "overview",
  "graph",
  "tree",
  "folders",
  "why",
  "what-if",
  "headers",
  "includes",
  "cycles",
  "missing",
  "checks",
  "ingest",
] as const;
export type View = (typeof VIEWS)[number];

/** All that chooses a view. It lives in the URL, so that every view is a link. */
export interface Route {
  readonly view: View;
  /** The file in focus. */
  readonly file: string;
  /** The ends of a "why". */
  readonly from: string;
  readonly to: string;
  /** The treemap's root, or the folder that filters a table. */
  readonly folder: string;
  /** `includes` or `includedBy`; empty for the view's default. */
  readonly side: string;
  readonly depth: string;
  /** The name of a unit. */
  readonly unit: string;
  readonly globs: string;
  readonly system: boolean;
  readonly text: string;
  readonly sort: string;
  readonly reverse: boolean;
  /** The index of the highlighted chain. */
  readonly chain: string;
  /** The includes of a chain that a "why" puts first. */
  readonly step: readonly string[];
  /** Whether a "why" leaves out the longer routes. */
  readonly shortest: boolean;
  /** Whether the details panel is closed while nothing is selected. */
  readonly wide: boolean;
  /** Open folders or branches. */
  readonly open: readonly string[];
  readonly expand: readonly string[];
  /** One file or folder, or the two ends of an edge. */
  readonly select: readonly string[];
  readonly cut: readonly string[];
  /** Whether the search for a minimum cut gave up before proving these cuts minimal. */
  readonly unproven: boolean;
}

const BLANK: Route = {
  view: "overview",
  file: "",
  from: "",
  to: "",
  folder: "",
  side: "",
  depth: "",
  unit: "",
  globs: "",
  system: false,
  text: "",
  sort: "",
  reverse: false,
  chain: "",
  step: [],
  shortest: false,
  wide: false,
  open: [],
  expand: [],
  select: [],
  cut: [],
  unproven: false,
};

let parsed = { hash: "", route: BLANK };

export function currentRoute(): Route {
  if (parsed.hash !== location.hash) parsed = { hash: location.hash, route: parse(location.hash) };
  return parsed.route;
}

function parse(hash: string): Route {
  const values = new URLSearchParams(hash.slice(1));
  const read = ([key, blank]: [string, unknown]): [string, unknown] => {
    if (Array.isArray(blank)) return [key, values.getAll(key)];
    return [key, typeof blank === "boolean" ? values.has(key) : (values.get(key) ?? "")];
  };
  const route = { ...BLANK, ...Object.fromEntries(Object.entries(BLANK).map(read)) };
  return { ...route, view: VIEWS.find((view) => view === route.view) ?? impliedView(route) };
}

function impliedView({ file }: Route): View {
  return file === "" ? "overview" : "graph";
}

/** The current URL with some changes. */
export function linkTo(changes: Partial<Route>): string {
  const route = { ...currentRoute(), ...changes };
  const parts = Object.entries(route).flatMap(([key, value]) => {
    if (!value || (key === "view" && value === impliedView(route))) return [];
    if (value === true) return [key];
    return [value].flat().map((text) => `${key}=${encodeURIComponent(text).replaceAll("%2F", "/")}`);
  });
  return `#${parts.join("&")}`;
}

/** The changes that open a view. The file, scope, cuts and switches carry over. */
export function entering(view: View, changes: Partial<Route> = {}): Partial<Route> {
  const { file, unit, globs, system, side, cut, unproven, wide } = currentRoute();
  return { ...BLANK, file, unit, globs, system, side, cut, unproven, wide, view, ...changes };
}

/** The changes that put a file in focus. A graph or a tree keeps its settings. */
export function focusing(file: string): Partial<Route> {
  const { view } = currentRoute();
  if (view !== "graph" && view !== "tree") return entering("graph", { file });
  return { file, open: [], expand: [], select: [] };
}

export function goTo(changes: Partial<Route>): void {
  location.hash = linkTo(changes);
}

/** Like `goTo`, without a history entry. */
export function replaceRoute(changes: Partial<Route>): void {
  location.replace(linkTo(changes));
}

export function toggled(list: readonly string[], item: string): string[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}

function arrive(): Route {
  const route = currentRoute();
  enterPlace(`${route.view} ${route.file}`);
  return route;
}

export function useRoute(): Route {
  const [route, setRoute] = useState(arrive);
  useLayoutEffect(() => {
    const update = (): void => setRoute(arrive());
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return route;
}
