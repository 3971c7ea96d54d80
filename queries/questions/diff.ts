import { diffGraphs } from "../../graph/diff/diff.ts";
import type { Snapshot } from "../../schema/snapshot.ts";
import * as takes from "../arguments.ts";
import { question } from "../question.ts";

export const diff = question({
  description:
    "Shows the files and includes that were added and removed, the change in the build's input, and its largest causes.",
  arguments: { old: takes.required<{ snapshot(): Snapshot | Promise<Snapshot> }>() },
  positional: ["old"],
  isSlow: true,
  select: async ({ view }, { old }) => diffGraphs(await old.snapshot(), await view.snapshot()),
});
