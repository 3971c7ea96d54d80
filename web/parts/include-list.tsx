import type { JSX } from "preact";
import type { StepFragment } from "../generated/operations.ts";
import { largest } from "../lists.ts";
import { CostBar } from "./figures.tsx";
import { CutButton, IncludeLink, keyOf } from "./include-parts.tsx";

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
          <CostBar bytes={include.addedBytes} most={most} />
          <CutButton step={include} />
        </li>
      ))}
    </ul>
  );
}
