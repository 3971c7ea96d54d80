import { isUtf8 } from "node:buffer";
import { fromBytes, toBytes, toDisplay } from "../../base/host/raw-text.ts";
import { countUnits, NO_UNITS, subtract, unitSetOf } from "../../graph/unit-set.ts";
import type { HeaderFix } from "../../schema/check.ts";
import { unifiedDiff } from "../edits/unified-diff.ts";
import { isAssembler } from "../proof/configuration.ts";
import type { CheckContext } from "../proof/context.ts";
import type { Project } from "../proof/project.ts";
import type { Fixed, FixOutcome } from "./find-fixes.ts";

/** A header's text before and after its fix, with one character for each byte. */
export interface Edit {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** With one character for each byte. */
export function patchOf({ path, before, after }: Edit): string {
  return unifiedDiff(toBytes(path).toString("latin1"), before, after);
}

export function editOf(project: Project, path: string, repair: FixOutcome | undefined): Edit | undefined {
  const after = repair?.type === "fixed" ? repair.text : undefined;
  return after === undefined ? undefined : { path, before: project.text(path), after };
}

export function describeFix(
  { project, chooser }: CheckContext,
  path: string,
  fixed: Fixed,
  outcomes: ReadonlyMap<string, FixOutcome>,
): HeaderFix {
  const edit = editOf(project, path, fixed);
  const patch = Buffer.from(edit === undefined ? "" : patchOf(edit), "latin1");
  const before = new Set(fixed.bare.opened);
  const readers = unitSetOf(
    chooser.reaching(path).flatMap((each) => (isAssembler(each) ? [] : each.unit.id)),
  );
  const added = (fixed.additions.includes.length === 0 ? [] : fixed.proof.opened)
    .filter((file) => !before.has(file))
    .map((file) => ({
      bytes: project.files.at(project.absolute(file)).facts.bytes,
      units: countUnits(subtract(readers, project.record(file)?.units ?? NO_UNITS)),
    }));
  return {
    ...fixed.additions,
    after: fixed.proof.opened
      .filter((file) => file !== path && editOf(project, file, outcomes.get(file)))
      .sort(),
    addedHeaderBytes: added.reduce((sum, { bytes }) => sum + bytes, 0),
    addedBuildBytes: added.reduce((sum, { bytes, units }) => sum + bytes * units, 0),
    patch: toDisplay(fromBytes(patch)),
    ...(!isUtf8(patch) && { patchBase64: patch.toString("base64") }),
  };
}
