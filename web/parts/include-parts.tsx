import type { JSX } from "preact";
import { keyOf, namesCutting, toggledCut, useCuts } from "../cuts/cuts.tsx";
import { includeName } from "../cuts/include-names.ts";
import { splitPath } from "../format.ts";
import type { StepFragment } from "../generated/operations.ts";
import { largest } from "../lists.ts";
import { currentRoute, entering, goTo, linkTo, type Route } from "../route.ts";
import { CostBar } from "./figures.tsx";
import { FileLink, FileName } from "./file-link.tsx";
import { Icon } from "./icon.tsx";

export function selecting({ from, to }: StepFragment): Partial<Route> {
  return { select: [from.path, to.path] };
}

/** The route that draws one cycle, highlighted among the others through its first file. */
export function drawingCycle(steps: readonly StepFragment[]): Partial<Route> {
  const start = steps[0]?.from.path;
  return entering("why", { from: start, to: start, step: steps.map(includeName) });
}

/** A graph read from another tool's file may have no lines. */
export function placeOf({ line, kind }: Pick<StepFragment, "line" | "kind">): string {
  if (line != null) return `line ${line}`;
  return kind === "forced" ? "forced" : "no line";
}

/** Opens the directive's source. */
export function LineLink({ step }: { step: StepFragment }): JSX.Element {
  return (
    <a class="line" href={linkTo(selecting(step))} title="Show the directive">
      {placeOf(step)}
    </a>
  );
}

/** Both ends of an include as one link. */
function IncludeLink({
  step,
  to = selecting(step),
}: {
  step: StepFragment;
  to?: Partial<Route>;
}): JSX.Element {
  return (
    <a class="include-link" href={linkTo(to)}>
      <FileName file={step.from} />
      <Icon name="arrow" />
      <span class="unseen">includes</span>
      <FileName file={step.to} />
    </a>
  );
}

export function CutButton({ step, worded = false }: { step: StepFragment; worded?: boolean }): JSX.Element {
  const cuts = useCuts();
  const isCut = namesCutting(step, cuts, currentRoute()).length > 0;
  const place = step.linesToTarget.length > 1 ? `, ${placeOf(step)}` : "";
  return (
    <button
      type="button"
      class={worded ? "cut" : "cut quiet small"}
      aria-pressed={isCut}
      aria-label={`Cut ${splitPath(step.to.path).name} from ${splitPath(step.from.path).name}${place}`}
      title={isCut ? "Put this include back" : "What if this include were cut?"}
      onClick={() => goTo({ cut: toggledCut(step, cuts, currentRoute()), unproven: false })}
    >
      <Icon name="cut" />
      {worded && "Cut"}
    </button>
  );
}

/** A chain of includes, a file to a row, each with the line that leads to the next. */
export function Steps({ steps }: { steps: readonly StepFragment[] }): JSX.Element {
  const last = steps.at(-1);
  return (
    <ol class="steps">
      {steps.map((step) => (
        <li key={keyOf(step)}>
          <FileLink file={step.from} />
          <LineLink step={step} />
          <CutButton step={step} />
        </li>
      ))}
      {last && (
        <li>
          <FileLink file={last.to} />
        </li>
      )}
    </ol>
  );
}

/** Includes with what each adds, and the switch that cuts it. */
export function IncludeList({
  includes,
}: {
  includes: readonly (StepFragment & { addedBytes: number })[];
}): JSX.Element {
  const most = largest(includes, (include) => include.addedBytes);
  return (
    <ul class="rows">
      {includes.map((include) => (
        <li key={keyOf(include)}>
          <IncludeLink step={include} />
          {include.linesToTarget.length > 1 && <span class="muted whole">{placeOf(include)}</span>}
          <CostBar bytes={include.addedBytes} most={most} />
          <CutButton step={include} />
        </li>
      ))}
    </ul>
  );
}
