import { isUtf8 } from "node:buffer";
import { fromBytes, toDisplay } from "../../base/host/raw-text.ts";
import { countUnits, NO_UNITS, subtract, unitSetOf } from "../../graph/unit-set.ts";
import type { HeaderFix } from "../../schema/check.ts";
import { patchOf } from "../edits/edit.ts";
import { isAssembler } from "../proof/configuration.ts";
import type { CheckContext } from "../proof/context.ts";
import type { Fixed, FixOutcome } from "./find-fixes.ts";
import { changeOf } from "./find-fixes.ts";

export function describeFix(
  { project, chooser }: CheckContext,
  path: string,
  fixed: Fixed,
  outcomes: ReadonlyMap<string, FixOutcome>,
): HeaderFix {
  const patch = Buffer.from(fixed.change === undefined ? "" : patchOf(fixed.change), "latin1");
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
    after: fixed.proof.opened.filter((file) => file !== path && changeOf(outcomes.get(file))).sort(),
    addedHeaderBytes: added.reduce((sum, { bytes }) => sum + bytes, 0),
    addedBuildBytes: added.reduce((sum, { bytes, units }) => sum + bytes * units, 0),
    patch: toDisplay(fromBytes(patch)),
    ...(!isUtf8(patch) && { patchBase64: patch.toString("base64") }),
  };
}
