import { assemble, type DraftFile } from "../graph/assemble.ts";
import { remember } from "../graph/lookup.ts";
import { EMPTY_HANDLE, SetBuilder, type SetHandle } from "../graph/set-builder.ts";
import type { Problem } from "../schema/diagnostic.ts";
import type { IncludeRecord, Snapshot, UnitRecord } from "../schema/snapshot.ts";
import type { CompileCommand } from "./commands/command.ts";
import type { FileIndex } from "./sources/file-index.ts";
import { projectPath, realPathSoFar } from "./sources/paths.ts";
import { toDisplay } from "./sources/raw-text.ts";
import type { Trace, TracedInclude } from "./trace.ts";

interface Node {
  readonly position: number;
  /** A real path, or the name of a missing header. */
  readonly name: string;
  readonly kind: "file" | "missing header" | "missing source";
  system: boolean;
  /** By the position of their target. */
  readonly edges: Map<number, Edge[]>;
}

interface Edge extends Omit<IncludeRecord, "id" | "units"> {
  units: SetHandle;
}

/** Folds traces into one graph as they arrive, so that none has to be kept. */
export class Collector {
  readonly #root: string;
  readonly #files: FileIndex;
  readonly #sets = new SetBuilder();
  readonly #nodes: Node[] = [];
  readonly #byPath = new Map<string, Node>();
  readonly #missingByName = new Map<string, Node>();
  readonly #units: Omit<UnitRecord, "id">[] = [];
  readonly #problems = new Map<string, { problem: Problem; units: SetHandle }>();

  constructor(root: string, files: FileIndex) {
    this.#root = root;
    this.#files = files;
  }

  addUnit(command: CompileCommand, trace: Trace): void {
    const unit = this.#units.length;
    const file = this.#files.find("/", command.source);
    const source =
      file === null ? this.#node(realPathSoFar(command.source), "missing source") : this.#node(file.path);
    source.system = false;
    this.#units.push({
      source: source.position,
      object: command.object === null ? null : this.#display(realPathSoFar(command.object)),
      directory: command.directory,
      arguments: command.arguments,
      environment: command.environment,
      status: trace.status,
    });
    for (const include of trace.includes) {
      const edge = this.#edge(include);
      edge.units = this.#sets.add(edge.units, unit);
    }
    for (const problem of trace.problems) {
      const entry = this.#entryFor(problem);
      entry.units = this.#sets.add(entry.units, unit);
    }
  }

  /** For a problem that belongs to no unit. */
  addProblem(problem: Problem): void {
    this.#entryFor(problem);
  }

  finish(skipped: number): Snapshot {
    const edges = this.#nodes.flatMap((node) => [...node.edges.values()].flat());
    return assemble({
      root: this.#root,
      createdAt: new Date().toISOString(),
      skipped,
      files: this.#nodes.map((node) => this.#draftFile(node)),
      units: this.#units,
      includes: edges.map((edge) => ({
        ...edge,
        spelling: toDisplay(edge.spelling),
        units: this.#sets.finish(edge.units),
      })),
      diagnostics: [...this.#problems.values()].map(({ problem: { place, ...problem }, units }) => ({
        ...problem,
        message: toDisplay(problem.message),
        ...(place && { place: { path: this.#display(place.path), line: place.line } }),
        units: this.#sets.finish(units),
      })),
    });
  }

  #node(name: string, kind: Node["kind"] = "file"): Node {
    const known = kind === "missing header" ? this.#missingByName : this.#byPath;
    let node = known.get(name);
    if (node === undefined) {
      node = { position: this.#nodes.length, name, kind, system: kind === "file", edges: new Map() };
      this.#nodes.push(node);
      known.set(name, node);
    }
    return node;
  }

  #edge({ from: fromPath, to: toName, missing, system, line, spelling, kind }: TracedInclude): Edge {
    const from = this.#node(fromPath);
    const to = this.#node(toName, missing ? "missing header" : "file");
    to.system &&= system;
    const parallel = remember(from.edges, to.position, (): Edge[] => []);
    let edge = parallel.find(
      (other) => other.line === line && other.spelling === spelling && other.kind === kind,
    );
    if (edge === undefined) {
      edge = { from: from.position, to: to.position, line, spelling, kind, units: EMPTY_HANDLE };
      parallel.push(edge);
    }
    return edge;
  }

  #entryFor(problem: Problem): { problem: Problem; units: SetHandle } {
    const key = JSON.stringify([problem.code, problem.message, problem.place]);
    return remember(this.#problems, key, () => ({ problem, units: EMPTY_HANDLE }));
  }

  #draftFile({ name, kind, system }: Node): DraftFile {
    const path = this.#display(name);
    if (kind !== "file") return { path, system, missing: true, bytes: 0, lines: 0 };
    const { bytes, lines } = this.#files.at(name).facts;
    return { path, system, missing: false, bytes, lines };
  }

  #display(path: string): string {
    return toDisplay(projectPath(this.#root, path));
  }
}
