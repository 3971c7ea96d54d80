import type { HeaderCheck, Verdict } from "./check.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { UnitSet } from "./unit-set.ts";

/** The version of the JSON and YAML export. Each store has its own. */
export const FORMAT_VERSION = 1;

export interface FileRecord {
  /** Position in `Snapshot.files`, which is sorted by path. Holds for one snapshot only. */
  readonly id: number;
  /** Relative to the root with `/` if inside it, else absolute. For a missing file, the name asked for. */
  readonly path: string;
  readonly source: boolean;
  readonly header: boolean;
  /** True when every unit that read the file treated it as a system header. */
  readonly system: boolean;
  readonly missing: boolean;
  readonly bytes: number;
  readonly lines: number;
  /** That of its entry in `Snapshot.checks`, if it has one. */
  readonly verdict: Verdict | null;
  /** The units that compile the file or reach it. */
  readonly units: UnitSet;
}

/** Snapshot files hold positions in this list and in `INCLUDE_KINDS`, so add only at the end. */
export const UNIT_STATUSES = ["ok", "partial", "failed"] as const;
export type UnitStatus = (typeof UNIT_STATUSES)[number];

export interface UnitRecord {
  /** Position in `Snapshot.units`, which is sorted by source, object and command. */
  readonly id: number;
  /** File id. */
  readonly source: number;
  /** Written like a file's path; null where the command names no output. */
  readonly object: string | null;
  /** Absolute. */
  readonly directory: string;
  /** The compiler first. Launchers are gone, response files are expanded, and one source is named. */
  readonly arguments: readonly string[];
  /** Variables that the command itself sets, as `NAME=value`. */
  readonly environment: readonly string[];
  readonly status: UnitStatus;
}

export const INCLUDE_KINDS = ["include", "include_next", "import", "forced"] as const;
export type IncludeKind = (typeof INCLUDE_KINDS)[number];

/** One directive with one outcome. A directive that finds different files in different units gives several. */
export interface IncludeRecord {
  /** Position in `Snapshot.includes`, which is sorted by `from`, `line` and `to`. */
  readonly id: number;
  /** File id. */
  readonly from: number;
  /** File id. */
  readonly to: number;
  /** The physical line; null for a forced include. */
  readonly line: number | null;
  /** `"a.h"` or `<a.h>`, after macro expansion. A forced include has no delimiters. */
  readonly spelling: string;
  readonly kind: IncludeKind;
  /** The units that executed the directive, whether or not a guard then made it a no-op. */
  readonly units: UnitSet;
}

/** Which shards of a build a graph holds. */
export interface Shards {
  /** From 1, rising, and not all of them. */
  readonly indexes: readonly number[];
  readonly count: number;
}

/** One project's whole graph. Never changed once built. */
export interface Snapshot {
  /** Absolute. */
  readonly root: string;
  /** ISO 8601. */
  readonly createdAt: string;
  /** How many commands of the input compile nothing that has includes. */
  readonly skipped: number;
  /** Only in a graph that lacks some shards of its build. */
  readonly shards?: Shards;
  readonly files: readonly FileRecord[];
  readonly units: readonly UnitRecord[];
  readonly includes: readonly IncludeRecord[];
  readonly diagnostics: readonly Diagnostic[];
  /** What `check` has found since the ingest, sorted by path. */
  readonly checks: readonly HeaderCheck[];
}

/** What can be said of a snapshot without loading it. */
export interface Summary {
  readonly root: string;
  readonly createdAt: string;
  readonly files: number;
  readonly headers: number;
  readonly missing: number;
  readonly includes: number;
  readonly units: number;
  readonly ok: number;
  readonly partial: number;
  readonly failed: number;
  readonly skipped: number;
}
