import type { JSX } from "preact";
import { keyOf } from "../cuts/cuts.tsx";
import type { StepFragment } from "../generated/operations.ts";
import { largest } from "../lists.ts";
import { CostBar } from "./figures.tsx";
import { CutButton, IncludeLink, placeOf } from "./include-parts.tsx";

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
