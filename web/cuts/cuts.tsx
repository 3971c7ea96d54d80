import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type { Failure } from "../api/client.ts";
import { useQuery } from "../api/use-query.ts";
import { CutsDocument, type StepFragment } from "../generated/operations.ts";
import { groupBy } from "../lists.ts";
import type { Route } from "../route.ts";
import { includeKey, includeName, pairName, parsedName } from "./include-names.ts";

/** The URL's cuts, resolved against the current graph. */
interface Cuts {
  /** The includes for each resolved name. Empty once the include is gone from the source. */
  readonly includes: ReadonlyMap<string, readonly StepFragment[]>;
  /** The names that match each include, by its key. */
  readonly names: ReadonlyMap<string, readonly string[]>;
  /** What to write on the arrow between two files, by the name of the pair. */
  readonly labels: ReadonlyMap<string, string>;
  /** Includers that no unit read, so the graph cannot tell whether they still have the include. */
  readonly unread: readonly string[];
  readonly loading: boolean;
  readonly failure?: Failure;
}

const CutsContext = createContext<Cuts>({ ...indexed([]), unread: [], loading: false });

export function useCuts(): Cuts {
  return useContext(CutsContext);
}

export function keyOf({
  from,
  to,
  line,
}: Pick<StepFragment, "line"> & Record<"from" | "to", { path: string }>): string {
  return includeKey(from.path, to.path, line);
}

export function CutsProvider({
  route,
  children,
}: {
  route: Route;
  children: ComponentChildren;
}): JSX.Element {
  const cutting = route.cut.length > 0;
  const { data, variables, loading, failure } = useQuery(
    CutsDocument,
    { names: route.cut.map(parsedName), files: route.cut.map((name) => parsedName(name).from) },
    { paused: !cutting },
  );
  const cuts = useMemo(() => {
    // The previous answer stays while the next loads, and may be for other names.
    const asked = [variables.names].flat().map((name) => JSON.stringify(name));
    const found = route.cut.flatMap((name): [string, readonly StepFragment[]][] => {
      const includes = data?.includesNamed[asked.indexOf(JSON.stringify(parsedName(name)))];
      return includes === undefined ? [] : [[name, includes]];
    });
    const unread = [variables.files].flat().filter((_, index) => data?.areRead[index] === false);
    return { ...indexed(found), unread, loading, failure: cutting && !loading ? failure : undefined };
  }, [data, loading, failure, route.cut.join("\n")]);
  return <CutsContext.Provider value={cuts}>{children}</CutsContext.Provider>;
}

function indexed(
  found: readonly [string, readonly StepFragment[]][],
): Pick<Cuts, "includes" | "names" | "labels"> {
  const held = found.flatMap(([name, includes]) => includes.map((step) => ({ name, step })));
  const byKey = groupBy(held, ({ step }) => keyOf(step));
  const steps = [...byKey.values()].flatMap(([first]) => first?.step ?? []);
  const byPair = groupBy(steps, ({ from, to }) => pairName(from.path, to.path));
  const labelOf = (cut: readonly StepFragment[]): string => {
    const all = cut[0]?.linesToTarget.length ?? 0;
    return cut.length < all ? `${cut.length} of ${all} cut` : "cut";
  };
  return {
    includes: new Map(found),
    names: new Map([...byKey].map(([key, holders]) => [key, holders.map(({ name }) => name)])),
    labels: new Map([...byPair].map(([pair, cut]) => [pair, labelOf(cut)])),
  };
}

/** The names that cut an include. One that was just added counts before the server has looked it up. */
export function namesCutting(step: StepFragment, cuts: Cuts, route: Route): readonly string[] {
  const own = includeName(step);
  const isPending = route.cut.includes(own) && !cuts.includes.has(own);
  return cuts.names.get(keyOf(step)) ?? (isPending ? [own] : []);
}

/** Toggles the cut of one directive. A name that covered several lines is split into one for each. */
export function toggledCut(step: StepFragment, cuts: Cuts, route: Route): string[] {
  const holding = namesCutting(step, cuts, route);
  if (holding.length === 0) return [...route.cut, includeName(step)];
  const others = holding
    .flatMap((name) => cuts.includes.get(name) ?? [])
    .filter(({ line }) => line !== step.line);
  return [...new Set([...route.cut.filter((name) => !holding.includes(name)), ...others.map(includeName)])];
}
