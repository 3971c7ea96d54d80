// A unit's id is its position, which the next ingest may give to another. Its name lasts: `SOURCE@DIGEST`. The digest
// is that of its object, so that a change of flags keeps the name. Only where two units of one source share an object,
// or have none, is it that of the whole command.
import { shortDigest } from "../../graph/digest.ts";
import type { UnitRecord } from "../../schema/snapshot.ts";

const ofObject = ({ object }: UnitRecord): string => shortDigest(object ?? "");
const ofCommand = (unit: UnitRecord): string =>
  shortDigest(JSON.stringify([unit.object, unit.directory, unit.arguments, unit.environment]));

/** `siblings` are all units of its source. */
export function nameOfUnit(unit: UnitRecord, source: string, siblings: readonly UnitRecord[]): string {
  const hasTwin = siblings.some((other) => other.id !== unit.id && other.object === unit.object);
  return `${source}@${hasTwin ? ofCommand(unit) : ofObject(unit)}`;
}

export function partsOfUnitName(name: string): { source: string; digest: string } | undefined {
  const [, source, digest] = /^(.+)@([0-9a-f]{8})$/s.exec(name) ?? [];
  return source === undefined || digest === undefined ? undefined : { source, digest };
}

/** Several, if the unit that was named has since got a twin. Units with one command are alike, and count as one. */
export function unitsWithDigest(siblings: readonly UnitRecord[], digest: string): UnitRecord[] {
  const exact = siblings.find((unit) => ofCommand(unit) === digest);
  return exact === undefined ? siblings.filter((unit) => ofObject(unit) === digest) : [exact];
}
