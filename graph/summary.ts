import type { Snapshot, Summary, UnitStatus } from "../schema/snapshot.ts";

/** As much of a snapshot as its summary needs. */
interface Countable extends Pick<Snapshot, "root" | "createdAt" | "skipped" | "files"> {
  readonly units: readonly { readonly status: UnitStatus }[];
  readonly includes: { readonly length: number };
}

export function summarize(snapshot: Countable): Summary {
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
