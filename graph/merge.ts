import { byId, compareText, getOrCreate } from "../base/collections.ts";
import type { Diagnostic } from "../schema/diagnostic.ts";
import type { FileRecord, IncludeRecord, Snapshot, UnitRecord } from "../schema/snapshot.ts";
import type { UnitSet } from "../schema/unit-set.ts";
import { assemble, type DraftFile, MISSING_SUFFIX } from "./assemble.ts";
import { withChecks } from "./checks.ts";
import { joinShards, SHARDS_MISSING, shardsMissing } from "./shards.ts";
import { isEmpty, NO_UNITS, unite, unitIds, unitSetOf } from "./unit-set.ts";

/**
 * Merges graphs into the one that a single ingest at `root` would give. A duplicate unit is taken from the first.
 * Duplicates, files that differ and missing shards each get a warning.
 */
export function mergeSnapshots(snapshots: readonly Snapshot[], root = byId(snapshots, 0).root): Snapshot {
  const shards = joinShards(snapshots.flatMap((snapshot) => snapshot.shards ?? []));
  const parts = snapshots.map((snapshot) => withRoot(snapshot, root));
  if (parts.length === 1 && shards === undefined) return byId(parts, 0);
  const union = new Union();
  for (const part of parts) union.add(part);
  const createdAt = byId(parts.map((part) => part.createdAt).sort(compareText), parts.length - 1);
  const checks = parts.toReversed().flatMap((part) => part.checks);
  return withChecks(union.finish({ root, createdAt, shards }), checks);
}

class Union {
  readonly #files: DraftFile[] = [];
  readonly #filePositions = new Map<string, number>();
  readonly #units: Omit<UnitRecord, "id">[] = [];
  readonly #unitPositions = new Map<string, number>();
  readonly #includes = new Map<string, Omit<IncludeRecord, "id">>();
  readonly #diagnostics = new Map<string, Diagnostic>();
  #skipped = 0;

  add(shard: Snapshot): void {
    const present = new Set(
      shard.files.filter((file) => !file.missing || file.source).map((file) => file.path),
    );
    const positions = new Map<number, number>();
    const fileAt = (id: number): number =>
      getOrCreate(positions, id, () => this.#addFile(byId(shard.files, id), present));
    const unitsBefore = this.#units.length;
    const renumber = this.#addUnits(shard, fileAt);
    const isNew = ({ units }: { units: UnitSet }): boolean => isEmpty(units) || !isEmpty(renumber(units));

    if (shard.units.length === 0 || this.#units.length > unitsBefore) this.#skipped += shard.skipped;
    for (const file of shard.files.filter(isNew)) fileAt(file.id);
    for (const { id, units, ...include } of shard.includes.filter(isNew)) {
      const edge = { ...include, from: fileAt(include.from), to: fileAt(include.to) };
      const key = [edge.from, edge.to, edge.line, edge.kind, edge.spelling].join();
      addTo(this.#includes, key, { ...edge, units: renumber(units) });
    }
    for (const diagnostic of shard.diagnostics.filter(isNew)) {
      if (diagnostic.code === SHARDS_MISSING) continue;
      this.#addDiagnostic({ ...diagnostic, units: renumber(diagnostic.units) });
    }
  }

  finish(head: Pick<Snapshot, "root" | "createdAt" | "shards">): Snapshot {
    if (head.shards !== undefined) this.#addDiagnostic({ ...shardsMissing(head.shards), units: NO_UNITS });
    return assemble({
      ...head,
      skipped: this.#skipped,
      files: this.#files,
      units: this.#units,
      includes: [...this.#includes.values()],
      diagnostics: [...this.#diagnostics.values()],
    });
  }

  /** Returns a function that renumbers the shard's unit sets, dropping duplicate units. */
  #addUnits(shard: Snapshot, fileAt: (id: number) => number): (set: UnitSet) => UnitSet {
    const first = this.#units.length;
    const repeats: number[] = [];
    const positions = shard.units.map(({ id, ...record }): number[] => {
      const unit = { ...record, source: fileAt(record.source) };
      const key = JSON.stringify([
        unit.source,
        unit.object,
        unit.directory,
        unit.environment,
        unit.arguments,
      ]);
      const position = getOrCreate(this.#unitPositions, key, () => this.#units.length);
      if (position >= first) return [this.#units.push(unit) - 1];
      repeats.push(position);
      return [];
    });
    if (repeats.length > 0) {
      this.#addDiagnostic({
        code: "shards-overlap",
        severity: "warning",
        message: "several of the merged graphs hold the same units, which were taken from the first",
        remedy: "name each graph once",
        units: unitSetOf(repeats),
      });
    }
    const known = new Map<UnitSet, UnitSet>();
    return (set) =>
      getOrCreate(known, set, () => unitSetOf(unitIds(set).flatMap((unit) => byId(positions, unit))));
  }

  #addFile(
    { missing, source, system, bytes, lines, ...file }: FileRecord,
    present: ReadonlySet<string>,
  ): number {
    // Whether a missing file needs the suffix depends on the other files, so `assemble` decides it anew.
    const bare = file.path.slice(0, -MISSING_SUFFIX.length);
    const path = missing && file.path.endsWith(MISSING_SUFFIX) && present.has(bare) ? bare : file.path;
    const key = `${missing ? `missing ${source ? "source" : "header"}` : "file"}:${path}`;
    const position = getOrCreate(
      this.#filePositions,
      key,
      () => this.#files.push({ path, missing, system, bytes, lines }) - 1,
    );
    const known = byId(this.#files, position);
    this.#files[position] = { ...known, system: known.system && system };
    if (known.bytes !== bytes || known.lines !== lines) {
      this.#addDiagnostic({
        code: "shards-differ",
        severity: "warning",
        message:
          "the merged graphs saw different contents in this file, so its includes may mix two versions",
        place: { path, line: null },
        remedy: "ingest every shard at the same commit, with the same compiler and system headers",
        units: NO_UNITS,
      });
    }
    return position;
  }

  #addDiagnostic(diagnostic: Diagnostic): void {
    addTo(
      this.#diagnostics,
      JSON.stringify([diagnostic.code, diagnostic.message, diagnostic.place]),
      diagnostic,
    );
  }
}

/** Keeps the first item under a key, with the units of all. */
function addTo<Item extends { readonly units: UnitSet }>(
  items: Map<string, Item>,
  key: string,
  item: Item,
): void {
  const known = items.get(key);
  items.set(key, known === undefined ? item : { ...known, units: unite([known.units, item.units]) });
}

/** What can stand before an absolute path in a command or a message: nothing, a separator, or a flag such as -I. */
const BEFORE = String.raw`(?<=^|[\s=,:;@"'‘<(]|(?:^|[\s,])(?:-[A-Za-z-]+|/I|/F[Iop]))`;
const AFTER = String.raw`(?=$|[/\\\s=,:;"'’>)])`;

/** The snapshot as a checkout at `root` would have given it. Ids stay as they are. */
export function withRoot(snapshot: Snapshot, root: string): Snapshot {
  if (snapshot.root === root) return snapshot;
  const old = new RegExp(BEFORE + snapshot.root.replace(/[^\w/]/g, "\\$&") + AFTER, "g");
  const known = new Map<string, string>();
  const move = (text: string): string => getOrCreate(known, text, () => text.replace(old, () => root));
  const moveAll = <Json>(value: Json): Json =>
    JSON.parse(JSON.stringify(value), (_, part: unknown) => (typeof part === "string" ? move(part) : part));
  return {
    ...snapshot,
    root,
    units: snapshot.units.map((unit) => ({
      ...unit,
      directory: move(unit.directory),
      arguments: unit.arguments.map(move),
      environment: unit.environment.map(move),
    })),
    includes: snapshot.includes.map((include) => ({ ...include, spelling: move(include.spelling) })),
    diagnostics: snapshot.diagnostics.map(({ units, ...problem }) => ({ ...moveAll(problem), units })),
    checks: moveAll(snapshot.checks),
  };
}
