import type { Snapshot, Summary, UnitStatus } from "../schema/snapshot.ts";

export function summarize(snapshot: Snapshot): Summary {
  const withStatus = (status: UnitStatus): number =>
    snapshot.units.filter((unit) => unit.status === status).length;
  return {
    root: snapshot.root,
    createdAt: snapshot.createdAt,
    files: snapshot.files.length,
    headers: snapshot.files.filter((file) => file.header).length,
    missing: snapshot.files.filter((file) => file.missing).length,
    includes: snapshot.includes.length,
    units: snapshot.units.length,
    ok: withStatus("ok"),
    partial: withStatus("partial"),
    failed: withStatus("failed"),
    skipped: snapshot.skipped,
  };
}
