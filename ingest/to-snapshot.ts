import { basename, dirname, join } from "node:path";
import { getOrCreate } from "../base/collections.ts";
import { projectPath, realPathSoFar } from "../base/host/paths.ts";
import { toDisplay } from "../base/host/raw-text.ts";
import { assemble, type Draft, type DraftFile } from "../graph/assemble.ts";
import { unite, unitSetOf } from "../graph/unit-set.ts";
import type { Problem } from "../schema/diagnostic.ts";
import type { Snapshot } from "../schema/snapshot.ts";
import type { CompileCommand } from "../toolchain/commands/command.ts";
import type { FileIndex } from "../toolchain/source/file-index.ts";
import type { Shard } from "./shard.ts";
import { isSameDirective, type TableEdge, type Traces } from "./trace-table.ts";

interface Run extends Pick<Snapshot, "root" | "createdAt" | "skipped"> {
  readonly shard?: Shard;
  readonly commands: readonly CompileCommand[];
  readonly files: FileIndex;
  /** Problems that belong to no unit. */
  readonly problems: readonly Problem[];
}

interface Node {
  readonly position: number;
  /** A real path, or a missing header's path in the snapshot, which several names may share. */
  readonly name: string;
  readonly kind: "file" | "missing header" | "missing source";
  system: boolean;
}

export function toSnapshot({ outcomes, edges }: Traces, run: Run): Snapshot {
  const { root, createdAt, skipped, shard, files } = run;
  const display = (path: string): string => toDisplay(projectPath(root, path));
  const realFolders = new Map<string, string>();
  const realObject = (path: string): string =>
    join(
      getOrCreate(realFolders, dirname(path), () => realPathSoFar(dirname(path))),
      basename(path),
    );
  const nodes = new Nodes();

  const units = run.commands.map((command, unit) => {
    const file = files.find("/", command.source);
    const source =
      file === null ? nodes.get(realPathSoFar(command.source), "missing source") : nodes.get(file.path);
    source.system = false;
    return {
      source: source.position,
      object: command.object === null ? null : display(realObject(command.object)),
      directory: command.directory,
      arguments: command.arguments,
      environment: command.environment,
      status: outcomes[unit]?.status ?? "failed",
    };
  });
  const includes = includesOf(edges, nodes, display);

  const diagnostics = new Map<string, { problem: Problem; units: number[] }>();
  const unitsWith = (problem: Problem): number[] =>
    getOrCreate(diagnostics, JSON.stringify([problem.code, problem.message, problem.place]), () => ({
      problem,
      units: [],
    })).units;
  for (const problem of run.problems) unitsWith(problem);
  for (const [unit, outcome] of outcomes.entries()) {
    for (const problem of outcome?.problems ?? []) unitsWith(problem).push(unit);
  }

  const draftFile = ({ name, kind, system }: Node): DraftFile => {
    const { bytes, lines } = kind === "file" ? files.at(name).facts : { bytes: 0, lines: 0 };
    return {
      path: kind === "missing header" ? name : display(name),
      system,
      missing: kind !== "file",
      bytes,
      lines,
    };
  };
  return assemble({
    root,
    createdAt,
    skipped,
    shards: shard && shard.count > 1 ? { indexes: [shard.index], count: shard.count } : undefined,
    files: nodes.all.map(draftFile),
    units,
    includes,
    diagnostics: [...diagnostics.values()].map(({ problem: { place, ...problem }, units }) => ({
      ...problem,
      message: toDisplay(problem.message),
      ...(place && { place: { path: display(place.path), line: place.line } }),
      units: unitSetOf(units),
    })),
  });
}

/** Merges edges that differ only in whether the target was a system header. */
function includesOf(
  edges: readonly TableEdge[],
  nodes: Nodes,
  display: (path: string) => string,
): Draft["includes"] {
  const includes: Draft["includes"][number][] = [];
  const toSystem = new Set(edges.filter(({ include }) => include.system).map(({ include }) => include.to));
  const earlier = new Map<string, { edge: TableEdge; position: number }[]>();
  for (const edge of edges) {
    const { from, to, missing, system, line, spelling, kind } = edge.include;
    const target = missing ? nodes.get(display(to), "missing header") : nodes.get(to);
    target.system &&= system;
    const parallel = toSystem.has(to) ? getOrCreate(earlier, `${from}\0${to}`, () => []) : [];
    const twin = parallel.find((other) => isSameDirective(other.edge.include, edge.include));
    const units = twin === undefined ? edge.units : unite([twin.edge.units, edge.units]);
    const position = twin?.position ?? includes.length;
    includes[position] = {
      from: nodes.get(from).position,
      to: target.position,
      line,
      spelling: toDisplay(spelling),
      kind,
      units,
    };
    parallel.push({ edge, position });
  }
  return includes;
}

class Nodes {
  readonly all: Node[] = [];
  readonly #byPath = new Map<string, Node>();
  readonly #missingByName = new Map<string, Node>();

  get(name: string, kind: Node["kind"] = "file"): Node {
    const known = kind === "missing header" ? this.#missingByName : this.#byPath;
    let node = known.get(name);
    if (node === undefined) {
      node = { position: this.all.length, name, kind, system: kind === "file" };
      this.all.push(node);
      known.set(name, node);
    }
    return node;
  }
}
