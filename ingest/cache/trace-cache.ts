import { existsSync } from "node:fs";
import { byId, getOrCreate } from "../../base/collections.ts";
import { readCacheFile, writeCacheFile } from "../../base/host/cache-file.ts";
import { digestOf } from "../../base/host/digest.ts";
import { hasUnit, isEmpty, subtract, unitIds, unitSetOf } from "../../graph/unit-set.ts";
import type { OnProblem } from "../../schema/diagnostic.ts";
import type { UnitSet } from "../../schema/unit-set.ts";
import type { CompileCommand } from "../../toolchain/commands/command.ts";
import { TEXT_UNKNOWN } from "../../toolchain/dialects/gnu/precompiled.ts";
import type { Search } from "../../toolchain/dialects/trace.ts";
import type { Invocation } from "../../toolchain/process/invocation.ts";
import type { FileIndex } from "../../toolchain/source/file-index.ts";
import type { ProbeCache } from "../scan/compiler-profile.ts";
import type { Probe, ProbeResult } from "../scan/probe.ts";
import type { TableEdge, Traces, UnitOutcome } from "../trace-table.ts";
import { type Dependencies, type Disk, dependenciesOf, staleUnits, type UnitInputs } from "./dependencies.ts";
import { type PackedEdges, packEdges, unpackEdges } from "./packing.ts";
import { Listings } from "./resolvable-names.ts";
import { invocationKeyer } from "./unit-keys.ts";

interface CachedUnit extends UnitInputs, Omit<UnitOutcome, "search"> {
  readonly key: string;
}

interface Content {
  readonly units: readonly (CachedUnit | undefined)[];
  readonly edges: PackedEdges;
  /** `Dependencies` as JSON, which loads faster for many small objects. */
  readonly dependencies: string;
  readonly probes: Map<string, ProbeResult>;
  /** Undefined if the last run was interrupted. */
  readonly result: Result | undefined;
}

interface Result {
  readonly createdAt: string;
  /** Covers every input of the snapshot except the cached traces. */
  readonly digest: string;
}

interface CacheSetting {
  /** The cache file. Without one, nothing is read or written. */
  readonly path: string | undefined;
  readonly commands: readonly CompileCommand[];
  readonly files: FileIndex;
  /** When the run began, in milliseconds. */
  readonly startedAt: number;
  readonly report: OnProblem;
}

export class TraceCache implements ProbeCache {
  readonly #setting: CacheSetting;
  readonly #disk: Disk;
  readonly #keyOf: (invocation: Invocation) => string;
  #keys: readonly string[] | undefined;
  #probes = new Map<string, ProbeResult>();
  #dependencies: Dependencies | undefined;
  #result: Result | undefined;

  constructor(setting: CacheSetting) {
    this.#setting = setting;
    this.#keyOf = invocationKeyer(setting.commands);
    this.#disk = { ...setting, listings: new Listings(setting.startedAt) };
  }

  /** The files and folders in which a change can make a trace stale. */
  get watched(): string[] {
    return [
      ...(this.#dependencies?.files ?? []).map(([path]) => path),
      ...Object.keys(this.#dependencies?.marks.folders ?? {}),
    ];
  }

  /** The valid cached traces that pass `accepts`, indexed like this run's commands. */
  async load(accepts: (outcome: UnitOutcome) => boolean): Promise<Traces> {
    const { path, commands, files, report } = this.#setting;
    const content = path === undefined ? undefined : await readCacheFile<Content>(path, report);
    if (content === undefined) return { outcomes: commands.map(() => undefined), edges: [] };
    this.#probes = content.probes;
    this.#result = content.result;
    this.#dependencies = JSON.parse(content.dependencies) as Dependencies;
    const edges = unpackEdges(content.edges);
    const stale = staleUnits({ units: content.units, edges }, this.#dependencies, this.#disk);

    const positions = new Map(this.#commandKeys().map((key, position) => [key, position]));
    const outcomes: (UnitOutcome | undefined)[] = commands.map(() => undefined);
    const moves = content.units.map((unit, before) => {
      const position = unit === undefined ? undefined : positions.get(unit.key);
      if (unit === undefined || position === undefined || hasUnit(stale, before) || !accepts(unit))
        return undefined;
      if (files.find("/", byId(commands, position).source)?.path !== unit.source) return undefined;
      outcomes[position] = unit;
      return position;
    });
    return { outcomes, edges: renumbered(edges, moves) };
  }

  /**
   * Saves the run and returns its `createdAt`. If no unit was traced again and the same ones failed, that is the
   * previous run's time, so a store that has that graph needs no update.
   */
  async conclude(traces: Traces, runKey: string, hasNewTraces: boolean): Promise<string> {
    const now = new Date().toISOString();
    if (this.#setting.path === undefined) return now;
    const failures = traces.outcomes.map((outcome) => (outcome?.status === "failed" ? outcome.problems : 0));
    const digest = digestOf(runKey + JSON.stringify(failures) + this.#commandKeys().join());
    if (!hasNewTraces && this.#result?.digest === digest) return this.#result.createdAt;
    // A run in which every unit failed must not overwrite the cache.
    if (failures.includes(0)) await this.save(traces, { createdAt: now, digest });
    return now;
  }

  async save({ outcomes, edges }: Traces, result?: Result): Promise<void> {
    const { path, commands, files, report } = this.#setting;
    if (path === undefined) return;
    const byText = new Map<string, Search>();
    const byObject = new Map<Search, Search>();
    const shared = (search: Search): Search =>
      getOrCreate(byObject, search, () => getOrCreate(byText, JSON.stringify(search), () => search));
    const units = commands.map((command, position): CachedUnit | undefined => {
      const outcome = outcomes[position];
      const source = files.find("/", command.source)?.path;
      if (outcome?.search === undefined || source === undefined) return undefined;
      // The dependencies do not cover the places where the precompiled header's source may appear.
      if (outcome.problems.some(({ code }) => code === TEXT_UNKNOWN)) return undefined;
      const key = byId(this.#commandKeys(), position);
      return { ...outcome, key, source, search: shared(outcome.search) };
    });
    const cached = renumbered(
      edges,
      units.map((unit, position) => (unit === undefined ? undefined : position)),
    );
    this.#dependencies = dependenciesOf({ units, edges: cached }, this.#disk);
    const dependencies = JSON.stringify(this.#dependencies);
    await writeCacheFile(
      path,
      { units, edges: packEdges(cached), dependencies, probes: this.#probes, result } satisfies Content,
      report,
    );
  }

  recall(probe: Probe): ProbeResult | undefined {
    const facts = this.#probes.get(this.#keyOf(probe) + probe.suffix);
    return facts?.absentFolders.some((folder) => existsSync(folder)) ? undefined : facts;
  }

  keep(probe: Probe, facts: ProbeResult): void {
    this.#probes.set(this.#keyOf(probe) + probe.suffix, facts);
  }

  #commandKeys(): readonly string[] {
    this.#keys ??= this.#setting.commands.map(this.#keyOf);
    return this.#keys;
  }
}

/** `moves` gives each unit its new number, or none to drop it. */
function renumbered(edges: readonly TableEdge[], moves: readonly (number | undefined)[]): TableEdge[] {
  const dropped = unitSetOf(moves.flatMap((move, unit) => (move === undefined ? unit : [])));
  const staysInPlace = moves.every((move, unit) => move === undefined || move === unit);
  if (staysInPlace && isEmpty(dropped)) return [...edges];
  const moved = new Map<UnitSet, UnitSet>();
  const move = (set: UnitSet): UnitSet =>
    staysInPlace ? subtract(set, dropped) : unitSetOf(unitIds(set).flatMap((unit) => moves[unit] ?? []));
  return edges
    .map(({ include, units }) => ({ include, units: getOrCreate(moved, units, () => move(units)) }))
    .filter(({ units }) => !isEmpty(units));
}
