import { isUtf8 } from "node:buffer";
import { unifiedDiff } from "../../graph/repairs/unified-diff.ts";
import { countUnits, NO_UNITS, subtract, unitSetOf } from "../../graph/unit-set.ts";
import type { HeaderFix } from "../../schema/check.ts";
import { fromBytes, toBytes, toDisplay } from "../sources/raw-text.ts";
import { isAssembler } from "./compile/configuration.ts";
import type { Project } from "./project.ts";
import type { Mended, Repair } from "./repair.ts";
import type { Workshop } from "./workshop.ts";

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

export function editOf(project: Project, path: string, repair: Repair | undefined): Edit | undefined {
  const after = repair?.type === "mended" ? repair.text : undefined;
  return after === undefined ? undefined : { path, before: project.text(path), after };
}

export function describeFix(
  { project, chooser }: Workshop,
  path: string,
  mended: Mended,
  repairs: ReadonlyMap<string, Repair>,
): HeaderFix {
  const edit = editOf(project, path, mended);
  const patch = Buffer.from(edit === undefined ? "" : patchOf(edit), "latin1");
  const before = new Set(mended.bare.opened);
  const readers = unitSetOf(
    chooser.reaching(path).flatMap((each) => (isAssembler(each) ? [] : each.unit.id)),
  );
  const added = (mended.additions.includes.length === 0 ? [] : mended.proof.opened)
    .filter((file) => !before.has(file))
    .map((file) => ({
      bytes: project.files.at(project.absolute(file)).facts.bytes,
      units: countUnits(subtract(readers, project.record(file)?.units ?? NO_UNITS)),
    }));
  return {
    ...mended.additions,
    after: mended.proof.opened
      .filter((file) => file !== path && editOf(project, file, repairs.get(file)))
      .sort(),
    addedHeaderBytes: added.reduce((sum, { bytes }) => sum + bytes, 0),
    addedBuildBytes: added.reduce((sum, { bytes, units }) => sum + bytes * units, 0),
    patch: toDisplay(fromBytes(patch)),
    ...(!isUtf8(patch) && { patchBase64: patch.toString("base64") }),
  };
}
