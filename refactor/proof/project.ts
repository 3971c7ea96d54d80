import { isAbsolute, resolve } from "node:path";
import { byId, getOrCreate } from "../../base/collections.ts";
import { projectPath, realPathSoFar } from "../../base/host/paths.ts";
import { adjacencyOf } from "../../graph/adjacency.ts";
import { hasUnit } from "../../graph/unit-set.ts";
import type { FileRecord, IncludeRecord, Snapshot, UnitRecord } from "../../schema/snapshot.ts";
import { FileIndex } from "../../toolchain/source/file-index.ts";
import { isContent, type Outline, outlineOf } from "../../toolchain/source/outline.ts";

/** A file's first inclusion in one unit. */
export interface FirstRead {
  readonly path: string;
  /** Null for the unit's source. */
  readonly include: IncludeRecord | null;
  readonly parent: FirstRead | null;
  readonly children: FirstRead[];
  /** How many files the unit has opened before. */
  readonly position: number;
}

/** Whether a path is safe to patch: under the root, and through no symlink. A graph's paths are untrusted. */
export function isPatchablePath(root: string, path: string): boolean {
  if (isAbsolute(path) || path.split(/[\\/]/).includes("..")) return false;
  const own = resolve(realPathSoFar(root), path);
  return realPathSoFar(own) === own;
}

/** A graph and its source files. All paths are graph paths. */
export class Project {
  readonly snapshot: Snapshot;
  readonly files = new FileIndex();
  readonly #records: ReadonlyMap<string, FileRecord>;
  readonly #texts = new Map<string, string>();
  readonly #outlines = new Map<string, Outline>();
  readonly #includers = new Map<string, FileRecord[]>();

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
    this.#records = new Map(snapshot.files.filter((file) => !file.missing).map((file) => [file.path, file]));
  }

  /** Undefined for a file that no unit reaches. */
  record(path: string): FileRecord | undefined {
    return this.#records.get(path);
  }

  pathOf(id: number): string {
    return byId(this.snapshot.files, id).path;
  }

  absolute(path: string): string {
    return resolve(this.snapshot.root, path);
  }

  relative(realPath: string): string {
    return projectPath(this.snapshot.root, realPath);
  }

  exists(path: string): boolean {
    return this.files.find("/", this.absolute(path)) !== null;
  }

  /** One character for each byte. Cached on first use. */
  text(path: string): string {
    return getOrCreate(this.#texts, path, () => this.read(path));
  }

  /** Empty for a file that is gone, and for a pipe or a device, which would block. */
  read(path: string): string {
    return this.files.at(this.absolute(path)).read() ?? "";
  }

  outline(path: string): Outline {
    return getOrCreate(this.#outlines, path, () => outlineOf(this.text(path)));
  }

  outgoing(path: string): readonly IncludeRecord[] {
    const file = this.record(path);
    return file === undefined ? [] : adjacencyOf(this.snapshot, "includes")(file.id);
  }

  incoming(path: string): readonly IncludeRecord[] {
    const file = this.record(path);
    return file === undefined ? [] : adjacencyOf(this.snapshot, "includedBy")(file.id);
  }

  /** Without delimiters. Covers directives under any `#if`, and computed includes. */
  namesIncludedBy(path: string): string[] {
    const written = this.files
      .at(this.absolute(path))
      .directives.flatMap((each) => (each.type === "include" && each.spelling) || []);
    const executed = this.outgoing(path).flatMap(({ kind, spelling }) => (kind === "forced" ? [] : spelling));
    return [...new Set([...written, ...executed].map((spelling) => spelling.slice(1, -1)))];
  }

  /** The files with a directive that names this one. */
  includers(path: string): readonly FileRecord[] {
    return getOrCreate(this.#includers, path, () => {
      const written = this.incoming(path).filter(({ kind }) => kind !== "forced");
      return [...new Set(written.map(({ from }) => byId(this.snapshot.files, from)))];
    });
  }

  /** The files and their transitive includes in one unit, except missing ones. */
  below(paths: readonly string[], unit: UnitRecord): string[] {
    const found = new Set(paths);
    for (const path of found) {
      for (const { to, units } of this.outgoing(path))
        if (hasUnit(units, unit.id)) found.add(this.pathOf(to));
    }
    return [...found].filter((path) => this.record(path) !== undefined);
  }

  /** The files of a unit, in the order in which it first reads them. */
  firstReads(unit: UnitRecord): ReadonlyMap<string, FirstRead> {
    const edgesAt = adjacencyOf(this.snapshot, "includes");
    const firstReads = new Map<string, FirstRead>();
    const visit = (file: FileRecord, include: IncludeRecord | null, parent: FirstRead | null): void => {
      if (file.missing || firstReads.has(file.path)) return;
      const firstRead = { path: file.path, include, parent, children: [], position: firstReads.size };
      firstReads.set(file.path, firstRead);
      parent?.children.push(firstRead);
      for (const edge of edgesAt(file.id)) {
        if (hasUnit(edge.units, unit.id)) visit(byId(this.snapshot.files, edge.to), edge, firstRead);
      }
    };
    visit(byId(this.snapshot.files, unit.source), null, null);
    return firstReads;
  }
}

/** Whether including the header a second time does nothing. */
export function isIdempotent(project: Project, path: string): boolean {
  const { guard, pragmaOnce, parts } = project.outline(path);
  return guard !== undefined || pragmaOnce !== undefined || !parts.some(isContent);
}
