import type { Summary } from "../../schema/snapshot.ts";
import { tell } from "./output.ts";
import { count } from "./text.ts";

/** Says that an answer may lack something. `consequence` is what the units that were not read whole may do. */
export function tellIfIncomplete({ partial, failed }: Summary, consequence: string): void {
  if (partial + failed > 0)
    tell(`${count(partial + failed, "unit")} could not be read whole, and may ${consequence}`);
}
